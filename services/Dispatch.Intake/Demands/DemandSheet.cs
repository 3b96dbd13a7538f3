using Dispatch.Api.Demands;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Machines;
using Dispatch.Machines.Orders;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using NodaTime;
using NodaTime.Extensions;

namespace Dispatch.Intake.Demands;

/// <summary>A day's demands as its close would have them: what is posted, with the standing demands, proposals and leftovers.</summary>
internal sealed class DemandSheet
{
    private readonly Dictionary<string, DemandSlip> _slips;
    private readonly Dictionary<string, StandingDemand> _standing = [];
    private readonly Dictionary<string, Proposal> _proposed = [];
    private readonly ILookup<string, DemandDeclined> _declined;
    private readonly ILookup<string, DemandPostponed> _postponed;
    private readonly ILookup<string, WaitingLeftover> _waiting;
    private readonly ILookup<string, LeftoverSettled> _settled;
    private readonly UnpostedDemands _unposted;
    private readonly IReadOnlyCollection<DemandSlip> _givenSlips;
    private List<DemandSheetEntry>? _entries;

    /// <param name="slips">Those of the day and of the holidays before it. Others are passed over.</param>
    public DemandSheet(Calendar calendar, Network network, LocalDate date, IReadOnlyCollection<DemandSlip> slips, UnpostedDemands unposted)
    {
        Calendar = calendar;
        Network = network;
        Day = new(calendar.Id, date);
        _unposted = unposted;
        _givenSlips = slips;
        Proposals = unposted.ProposalsFor(date).On(network);

        var slipsByDay = slips.ToLookup(slip => slip.Day);
        _slips = slipsByDay[Day.Key].Where(slip => slip.Editors.Count > 0).ToDictionary(slip => slip.Site());
        _declined = unposted.Declined.Where(declined => declined.Date == date).ToLookup(declined => declined.Site);
        _settled = unposted.Leftovers.SelectMany(left => left.Settled).Where(end => end.Date == date).ToLookup(end => end.Site);
        if (!calendar.IsClosed(date) && calendar.IsWorkingDay(date))
        {
            _standing = unposted.Standing.Where(Applies).ToDictionary(standing => standing.Demand.Site);
            _proposed = Proposals.Orders.Where(Applies).ToDictionary(order => order.Site);
        }

        // Leftovers go to the next day that is closed, so only a day that could be that one shows them.
        bool couldBeNext = !calendar.IsClosed(date) && calendar.FirstToCloseBefore(date) is null;
        var orders = (
            from holiday in couldBeNext ? calendar.HolidaysBefore(date) : []
            from slip in slipsByDay[new DayPath(calendar.Id, holiday).Key]
            where slip.Demand is not null
            select new DemandPostponed(holiday, slip.Demand!)).ToList();
        var waiting =
            from left in orders.Aggregate(unposted, (state, order) => state.After(order)).Leftovers
            where couldBeNext && left.Date < date
            orderby left.Date, left.Postponed
            from demand in left.Waiting()
            select new WaitingLeftover(left, demand);
        _postponed = orders.ToLookup(order => order.Demand.Site);
        _waiting = waiting.ToLookup(left => left.Demand.Site);
    }

    public Calendar Calendar { get; }

    public Network Network { get; }

    public DayPath Day { get; }

    public LocalDate Date => Day.Date;

    public IEnumerable<DemandSlip> Slips => _slips.Values;

    public DayProposals Proposals { get; }

    /// <summary>Which machines are filled on a day is as secret as its routes, and for as long.</summary>
    public static bool HidesProposals(Calendar calendar, LocalDate date, Role role, Instant now) =>
        role != Role.Dispatcher && now < calendar.TimesOf(date).Closes;

    /// <summary>The day as this role may see it.</summary>
    public DemandSheet For(Role role, Instant now)
    {
        if (!HidesProposals(Calendar, Date, role, now))
        {
            return this;
        }

        // A leftover at a machine names its next filling as surely as a proposal does. An order for a holiday is a person's own.
        var leftovers = _unposted.Leftovers.Select(left => left.Postponed ? left : left.Without(site => IsMachine(site) || IsLive(left)));
        var shown = _unposted with { Proposals = [], Leftovers = [.. leftovers] };
        return new(Calendar, Network, Date, [.. _givenSlips.Where(slip => !slip.IsSecretFilling(Network))], shown);

        bool IsMachine(string site) => Machine.IsOrderedFor(Network.SiteOf(site));

        // Leftovers appear as crews report. A program that polls every site would learn the order of those stops.
        bool IsLive(Leftovers left) => role == Role.Integration && now < Calendar.TimesOf(left.Date).Closes;
    }

    /// <summary>For each site that has, or had, anything on this day, in the order of their ids.</summary>
    public IReadOnlyList<DemandSheetEntry> Entries()
    {
        var sites = _slips.Keys
            .Union(_standing.Keys)
            .Union(_proposed.Keys)
            .Union(_declined.Select(site => site.Key))
            .Union(_waiting.Select(site => site.Key))
            .Union(_settled.Select(site => site.Key));
        return _entries ??= [.. sites.Order(StringComparer.Ordinal).Select(EntryOf)];
    }

    public IReadOnlyList<Demand> Demands() => [.. Entries().Select(entry => entry.Demand).OfType<Demand>()];

    /// <summary>The site's leftovers that have come to their end on this day already.</summary>
    public IEnumerable<LeftoverSettled> Settled(string site) => _settled[site];

    public IEnumerable<LeftoverSettled> Recalled() =>
        _unposted.Leftovers.SelectMany(left => left.Recalled()).Where(end => end.Date == Date);

    /// <summary>
    /// Until the earlier days that have leftovers are over, this day's demands may show which of their stops failed. If it has proposed
    /// orders, they show those until it is over itself.
    /// </summary>
    public Instant? WithheldUntil() => Proposals.Orders.Count > 0
        ? Calendar.TimesOf(Date).Closes
        : _unposted.Leftovers.Where(left => !left.Postponed && left.Date < Date).Max(left => (Instant?)Calendar.TimesOf(left.Date).Closes);

    /// <summary>The day as it would be if nothing were left over. Null if a close has put leftovers into its slips.</summary>
    public DemandSheet? WithoutLeftovers() => Slips.Any(slip => slip.Editors.Contains(DemandSlip.ByCarryOver))
        ? null
        : new(Calendar, Network, Date, _givenSlips, _unposted with { Leftovers = [.. _unposted.Leftovers.Where(left => left.Postponed)] });

    public bool HasStandingDemand(string site) => _unposted.StandingOf(site) is not null;

    public bool StandingStartsLater(string site) => _unposted.StandingOf(site)?.From > Date;

    public DemandSheetEntry EntryOf(string site) => EntryOf(_slips.GetValueOrDefault(site) ?? DemandSlip.Blank(Day, site));

    /// <summary>The site's entry, if its slip were this one.</summary>
    public DemandSheetEntry EntryOf(DemandSlip slip)
    {
        string site = slip.Site();
        string[] editors = [.. slip.Editors.Union(_declined[site].Select(declined => declined.By))];
        var entry = new DemandSheetEntry(site, slip, slip.Demand, SourceOf(slip, editors), editors)
        {
            Postponements = [.. _postponed[site]],
        };
        if (entry.Source == DemandSource.NotPosted && _standing.TryGetValue(site, out var standing))
        {
            entry = Changed(entry, standing.Demand, DemandSlip.ByStanding) with { Source = DemandSource.Standing, Authors = [standing.By] };
        }

        if (entry.Source == DemandSource.NotPosted && _proposed.TryGetValue(site, out var proposal))
        {
            var accepted = Proposals.AcceptedFor(site);
            entry = Changed(entry, new(site, Proposals.AmountOf(proposal), 0), DemandSlip.ByProposal) with
            {
                Source = DemandSource.Proposed,
                Authors = accepted is null ? [] : [accepted.By],
            };
        }

        return AtTodaysRates(WithLeftovers(entry));
    }

    // The close records the value, and so fixes it.
    private DemandSheetEntry AtTodaysRates(DemandSheetEntry entry)
    {
        var valued = entry.Demand is null || Calendar.IsClosed(Date) ? entry.Demand : Network.Money.Valued(entry.Demand);
        return valued == entry.Demand
            ? entry
            : entry with { Demand = valued, Additions = [.. entry.Additions, new DemandRevalued(Date, valued!)] };
    }

    private static DemandSource SourceOf(DemandSlip slip, string[] editors)
    {
        if (slip.Demand is null)
        {
            return editors.Length > 0 ? DemandSource.Withdrawn : DemandSource.NotPosted;
        }

        if (!slip.IsAutomatic())
        {
            return DemandSource.Posted;
        }

        if (slip.IsProposed())
        {
            return DemandSource.Proposed;
        }

        return editors.Contains(DemandSlip.ByStanding) ? DemandSource.Standing : DemandSource.CarriedOver;
    }

    // A withdrawal declines only the leftovers that it could see, and settles them there and then. One that waits came later.
    private DemandSheetEntry WithLeftovers(DemandSheetEntry entry)
    {
        var settlements = _waiting[entry.Site].Select(left => (left.Demand, Settlement: Settle(left, EndOf(entry, left)))).ToList();
        entry = entry with { SettledLeftovers = [.. settlements.Select(left => left.Settlement)] };
        var wanted = settlements.Where(left => left.Settlement.End is LeftoverEnd.Carried or LeftoverEnd.Replaced).ToList();
        if (wanted.Count == 0)
        {
            return entry;
        }

        var leftOver = DemandSums.Total(wanted.Select(left => left.Demand));
        var demand = entry.Source switch
        {
            // A site knows its need best.
            DemandSource.Posted => DemandSums.InPlaceOf(entry.Demand!, leftOver),

            // Not their sum, which would grow every day for a standing demand that no van can serve.
            DemandSource.Standing or DemandSource.Proposed => DemandSums.Larger(entry.Demand!, leftOver),
            DemandSource.CarriedOver => DemandSums.Total([entry.Demand!, leftOver]),
            _ => leftOver,
        };
        var source = entry.Demand is null ? DemandSource.CarriedOver : entry.Source;
        return demand == entry.Demand ? entry : Changed(entry, demand, DemandSlip.ByCarryOver) with { Source = source };
    }

    private LeftoverEnd EndOf(DemandSheetEntry entry, WaitingLeftover left) => entry.Source switch
    {
        _ when !Network.HasSite(entry.Site) => LeftoverEnd.SiteRemoved,
        DemandSource.Posted => LeftoverEnd.Replaced,
        DemandSource.Withdrawn when !left.Of.KeepsAccount => LeftoverEnd.Declined,
        _ => LeftoverEnd.Carried,
    };

    private LeftoverSettled Settle(WaitingLeftover left, LeftoverEnd end) => new(
        Date, left.Of.Date, left.Of.Postponed, left.Demand.Site, left.Demand.Deliver, left.Demand.Collect, end,
        Calendar.TimesOf(left.Of.Date).Closes);

    private DemandSheetEntry Changed(DemandSheetEntry entry, Demand demand, string by)
    {
        object addition = entry.Demand is null ? new DemandPosted(Date, demand, by) : new DemandCorrected(Date, demand, by);
        return entry with { Demand = demand, Editors = [.. entry.Editors.Union([by])], Additions = [.. entry.Additions, addition] };
    }

    private bool Applies(StandingDemand standing) =>
        standing.From <= Date
        && standing.Weekdays.Contains(Date.DayOfWeek.ToDayOfWeek())
        && IsOpen(standing.Demand.Site);

    private bool Applies(Proposal order) => IsOpen(order.Site) && Machine.Takes(Network.SiteOf(order.Site), Proposals.AmountOf(order));

    private bool IsOpen(string site) => Network.SiteOf(site)?.Hours.On(Date).Count > 0;

    private sealed record WaitingLeftover(Leftovers Of, Demand Demand);
}
