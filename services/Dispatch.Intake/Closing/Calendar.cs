using Dispatch.Domain;
using NodaTime;
using NodaTime.Extensions;

namespace Dispatch.Intake;

/// <param name="Reopened">Open again after a rejection. Its cut-off no longer applies: a dispatcher closes it.</param>
internal sealed record OpenDay(LocalDate Date, int Demands, bool Reopened = false);

/// <summary>A vault's network and which of its days take demands. It holds no demand, so a post costs the same at any size.</summary>
/// <param name="Id">The vault's id.</param>
internal sealed record Calendar(string Id, NetworkSet Network)
{
    /// <summary>The days that have demands or were opened again, in order.</summary>
    public IReadOnlyList<OpenDay> OpenDays { get; init; } = [];

    public LocalDate? LastClosed { get; init; }

    public int Closings { get; init; }

    /// <summary>How many standing demands there are for each weekday, Sunday first.</summary>
    public IReadOnlyList<int> StandingDemands { get; init; } = new int[7];

    /// <summary>No day before this one is open for the sake of standing demands alone.</summary>
    public LocalDate? StandingFrom { get; init; }

    /// <summary>The earliest day that is open and has demands, posted or standing.</summary>
    public LocalDate? FirstWithDemands() => OpenDays.Select(day => (LocalDate?)day.Date).Append(NextStandingDay()).Min();

    public bool IsClosed(LocalDate date) => Open(date) is null && date <= LastClosed;

    /// <summary>The day that the next cut-off closes. It waits while an earlier day is open again.</summary>
    public OpenDay? NextToCutOff() =>
        FirstWithDemands() is { } date && (Open(date) ?? new OpenDay(date, 0)) is { Reopened: false } first ? first : null;

    /// <summary>Stored with the rest, so that one query finds the vaults that are due.</summary>
    public long? CutOffUnixMilliseconds => NextToCutOff() is { } day ? CutOffOf(day.Date).ToUnixTimeMilliseconds() : null;

    public OpenDay? Open(LocalDate date) => OpenDays.FirstOrDefault(day => day.Date == date);

    public DayTimes TimesOf(LocalDate date) => DayTimes.Of(DateTimeZoneProviders.Tzdb[Network.TimeZone], Network.Vault, date);

    public Instant CutOffOf(LocalDate date) => TimesOf(date).CutOff;

    public static Calendar Fold(Calendar? calendar, string vault, object happened) => (calendar, happened) switch
    {
        (_, NetworkSet network) => (calendar ?? new Calendar(vault, network)) with { Network = network },
        (null, _) => throw new InvalidOperationException($"The stream of vault {vault} does not start with its network."),
        (_, DemandPosted posted) => calendar.Count(posted.Date, +1),
        (_, DemandWithdrawn withdrawn) => calendar.Count(withdrawn.Date, -1),
        (_, DayOpenedAgain again) => calendar.With(again.Date, new OpenDay(again.Date, again.Demands, Reopened: true)),
        (_, DayDropped dropped) => calendar.With(dropped.Date, null),
        (_, StandingDemandSet set) => calendar.Stand(set.Standing.Weekdays, set.Replaced) with { StandingFrom = set.Standing.From },
        (_, StandingDemandEnded ended) => calendar.Stand([], ended.Weekdays),
        (_, DayClosed closed) => calendar.With(closed.Date, null) with
        {
            LastClosed = LocalDate.Max(calendar.LastClosed ?? closed.Date, closed.Date),
            Closings = closed.Closing,
        },
        _ => calendar,
    };

    private LocalDate? NextStandingDay() => StandingFrom is { } from && StandingDemands.Any(count => count > 0)
        ? Enumerable.Range(0, 366).Select(LocalDate.Max(from, LastClosed?.PlusDays(1) ?? from).PlusDays)
            .Where(date => StandingDemands[(int)date.DayOfWeek.ToDayOfWeek()] > 0 && Network.Vault.ShiftOn(date) is not null)
            .Cast<LocalDate?>().FirstOrDefault()
        : null;

    private Calendar Stand(IReadOnlyList<DayOfWeek> added, IReadOnlyList<DayOfWeek> ended) => this with
    {
        StandingDemands =
            [.. StandingDemands.Select((count, day) => count + added.Count(one => (int)one == day) - ended.Count(one => (int)one == day))],
    };

    private Calendar Count(LocalDate date, int change)
    {
        var day = Open(date) ?? new OpenDay(date, 0);
        return With(date, day.Demands + change > 0 || day.Reopened ? day with { Demands = day.Demands + change } : null);
    }

    private Calendar With(LocalDate date, OpenDay? day) =>
        this with { OpenDays = [.. OpenDays.Where(other => other.Date != date).Append(day).OfType<OpenDay>().OrderBy(open => open.Date)] };
}
