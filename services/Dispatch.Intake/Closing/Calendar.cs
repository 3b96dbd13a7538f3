using System.Diagnostics.CodeAnalysis;
using Dispatch.Domain.Time;
using Dispatch.Intake.Fleet;
using Dispatch.Intake.Machines;
using Dispatch.Intake.Maps;
using Dispatch.Intake.People;
using NodaTime;
using NodaTime.Extensions;

namespace Dispatch.Intake.Closing;

/// <param name="Reopened">Open again after it was closed. Its cut-off no longer applies: a dispatcher closes it.</param>
internal sealed record OpenDay(LocalDate Date, int Demands, bool Reopened = false);

/// <summary>A vault's network and which of its days take demands. It holds no demand, so a post costs the same at any size.</summary>
/// <param name="Id">The vault's id.</param>
internal sealed record Calendar(string Id, NetworkSet Network)
{
    /// <summary>How far ahead a working day is looked for.</summary>
    public const int LongestClosureDays = 366;

    // Well beyond the month that a close may reach ahead, so that a day which is opened again still has its vans and proposals.
    private const int ClosedDaysKept = 62;

    /// <summary>The days that have demands or were opened again, in order.</summary>
    public IReadOnlyList<OpenDay> OpenDays { get; init; } = [];

    public MapLog Map { get; init; } = new();

    public LocalDate? LastClosed { get; init; }

    public int Closings { get; init; }

    /// <summary>How many standing demands there are for each weekday, Sunday first.</summary>
    public IReadOnlyList<int> StandingDemands { get; init; } = new int[7];

    /// <summary>No day before this one is open for the sake of standing demands alone.</summary>
    public LocalDate? StandingFrom { get; init; }

    /// <summary>The dates on which some van differs from its usual self, but for those that were closed long ago.</summary>
    public IReadOnlyList<DayFleet> Fleets { get; init; } = [];

    /// <summary>The days that have proposed orders for cash machines. A closed one stays a while, since it may be opened again.</summary>
    public IReadOnlyList<LocalDate> ProposedDays { get; init; } = [];

    /// <summary>Stored with the rest, so that one query finds the vaults that are due.</summary>
    public long? CutOffUnixMilliseconds => NextToCutOff() is { } day ? CutOffOf(day.Date).ToUnixTimeMilliseconds() : null;

    public OpenDay? Open(LocalDate date) => OpenDays.FirstOrDefault(day => day.Date == date);

    public DayFleet FleetOn(LocalDate date) => Fleets.FirstOrDefault(fleet => fleet.Date == date) ?? new(date, [], []);

    public Calendar With(DayFleetSet set) =>
        this with { Fleets = [.. Fleets.Where(fleet => fleet.Date != set.Date), FleetOn(set.Date).After(set)] };

    public bool IsClosed(LocalDate date) => Open(date) is null && date <= LastClosed;

    public bool IsWorkingDay(LocalDate date) => Network.Vault.ShiftOn(date) is not null;

    /// <summary>The day that the next cut-off closes. It waits while an earlier day is open again.</summary>
    public OpenDay? NextToCutOff() => DaysWithDemands().MinBy(day => day.Date) is { Reopened: false } first ? first : null;

    public bool ClosesAtCutOff(LocalDate date) =>
        Open(date) is { } day ? !day.Reopened : !IsClosed(date) && (HasStandingDemands(date) || HasProposals(date));

    /// <summary>The earliest day that must be closed before this one.</summary>
    public LocalDate? FirstToCloseBefore(LocalDate date) =>
        DaysWithDemands().Where(day => day.Date < date && !IsHolidayWithOrders(day)).Min(day => (LocalDate?)day.Date);

    /// <summary>Earlier days on which the vault is shut, and whose orders the close of this day takes along.</summary>
    public IEnumerable<LocalDate> HolidaysBefore(LocalDate date) =>
        OpenDays.Where(day => day.Date < date && IsHolidayWithOrders(day)).Select(day => day.Date);

    /// <summary>The first day whose cut-off is still to come, closed or not.</summary>
    public LocalDate FirstBeforeCutOff(Instant now)
    {
        // Whatever the time zone and the shift, the cut-off of the day three before UTC's has passed.
        var date = now.InUtc().Date.PlusDays(-2);
        while (CutOffOf(date) <= now)
        {
            date = date.PlusDays(1);
        }

        return date;
    }

    /// <summary>This date, unless it is closed or shut; then the first that is not.</summary>
    public LocalDate FirstNotClosedFrom(LocalDate date) => LastClosed is { } last && last >= date ? last.PlusDays(1) : date;

    public DayTimes TimesOf(LocalDate date) => DayTimes.Of(DateTimeZoneProviders.Tzdb[Network.TimeZone], Network.Vault, date);

    public Instant CutOffOf(LocalDate date) => TimesOf(date).CutOff;

    [return: NotNullIfNotNull(nameof(calendar))]
    public static Calendar? Fold(Calendar? calendar, string vault, object happened) => (calendar, happened) switch
    {
        (_, NetworkSet network) => (calendar ?? new Calendar(vault, network)).WithNetwork(network),
        (_, IRosterEvent) => calendar,
        (null, _) => throw new InvalidOperationException($"The stream of vault {vault} does not start with its network."),
        (_, MeasuringRequested or NetworkMeasured or MeasuringAbandoned) => calendar with { Map = calendar.Map.After(happened) },
        (_, DemandPosted posted) => calendar.WithDemandsAdded(posted.Date, +1),
        (_, DemandWithdrawn withdrawn) => calendar.WithDemandsAdded(withdrawn.Date, -1),
        (_, DemandPostponed postponed) => calendar.WithDemandsAdded(postponed.Date, -1),
        (_, StandingDemandSet set) => calendar.WithStanding(set.Standing.Weekdays, set.Replaced) with { StandingFrom = set.Standing.From },
        (_, StandingDemandEnded ended) => calendar.WithStanding([], ended.Weekdays),
        (_, OrdersProposed proposed) => calendar.WithProposals(proposed.Date, proposed.Orders.Count > 0),
        (_, DayClosed closed) => calendar.WithClosed(closed.Date) with { Closings = closed.Closing },
        (_, DayFleetSet set) => calendar.With(set),
        (_, DayDropped dropped) => calendar.WithClosed(dropped.Date),
        (_, DayOpenedAgain again) => calendar.With(new OpenDay(again.Date, again.Demands, Reopened: true)),
        (_, CloseTakenBack back) =>
            calendar.With(new OpenDay(back.Date, back.Demands, back.AwaitsDispatcher)) with { LastClosed = back.LastClosed },
        _ => calendar,
    };

    // Publishing waits for a day that is open again, holiday or not.
    private bool IsHolidayWithOrders(OpenDay day) => !day.Reopened && !IsWorkingDay(day.Date);

    private bool HasStandingDemands(LocalDate date) =>
        date >= StandingFrom && StandingDemands[(int)date.DayOfWeek.ToDayOfWeek()] > 0 && IsWorkingDay(date);

    private bool HasProposals(LocalDate date) => ProposedDays.Contains(date) && !IsClosed(date) && IsWorkingDay(date);

    private IEnumerable<OpenDay> DaysWithDemands()
    {
        var unposted = ProposedDays.Where(HasProposals).Concat(NextStandingDay() is { } standing ? [standing] : []);
        return OpenDays.Concat(unposted.Where(date => Open(date) is null).Select(date => new OpenDay(date, 0)));
    }

    private Calendar WithProposals(LocalDate date, bool hasAny)
    {
        var others = ProposedDays.Where(day => day != date && day >= date.PlusDays(-ClosedDaysKept));
        return this with { ProposedDays = hasAny ? [.. others, date] : [.. others] };
    }

    private LocalDate? NextStandingDay()
    {
        if (StandingFrom is not { } from || StandingDemands.All(count => count == 0))
        {
            return null;
        }

        var ahead = Enumerable.Range(0, LongestClosureDays).Select(FirstNotClosedFrom(from).PlusDays);
        return ahead.Where(HasStandingDemands).Cast<LocalDate?>().FirstOrDefault();
    }

    private Calendar WithNetwork(NetworkSet network) => this with { Network = network, Map = Map.After(network) };

    private Calendar WithStanding(IReadOnlyList<DayOfWeek> added, IReadOnlyList<DayOfWeek> ended)
    {
        int[] counts = [.. StandingDemands];
        foreach (var weekday in added)
        {
            counts[(int)weekday]++;
        }

        foreach (var weekday in ended)
        {
            counts[(int)weekday]--;
        }

        return this with { StandingDemands = counts };
    }

    private Calendar WithDemandsAdded(LocalDate date, int added)
    {
        var day = Open(date) ?? new OpenDay(date, 0);
        return With(day with { Demands = day.Demands + added });
    }

    private Calendar WithClosed(LocalDate date) => Without(date) with
    {
        LastClosed = LocalDate.Max(LastClosed ?? date, date),
        Fleets = [.. Fleets.Where(fleet => fleet.Date >= date.PlusDays(-ClosedDaysKept))],
    };

    private Calendar With(OpenDay day)
    {
        var others = Without(day.Date);
        bool isListed = day.Demands > 0 || day.Reopened;
        return isListed ? others with { OpenDays = [.. others.OpenDays.Append(day).OrderBy(open => open.Date)] } : others;
    }

    private Calendar Without(LocalDate date) => this with { OpenDays = [.. OpenDays.Where(day => day.Date != date)] };
}
