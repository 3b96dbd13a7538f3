using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;

namespace Dispatch.Routing.Problems;

/// <summary>A stop of a problem that has only loads and one window each.</summary>
internal readonly record struct PlainStop(long Load, Interval Window, int ServiceSeconds);

/// <summary>A day as the search sees it. It never changes, so any number of searches may share it.</summary>
internal sealed class RoutingProblem
{
    private const int CentsPerUnit = 100;

    private SiteVisit?[] _visits;
    private readonly int[][] _closedFrom;

    /// <summary>A problem under no security rule, such as a benchmark.</summary>
    /// <param name="travel">With the depot as place 0.</param>
    /// <param name="hours">The depot's. They must end before <see cref="Itinerary.NoLimit"/>.</param>
    public RoutingProblem(Travel travel, SiteVisit[] visits, Van[] vans, Interval hours)
        : this(travel, visits, vans, hours, day: null) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(hours.Last, Itinerary.NoLimit);

    private RoutingProblem(Travel travel, SiteVisit[] visits, Van[] vans, Interval hours, PlanningDay? day)
    {
        // Dividing by the common factor lets most days' loads be exact in a float.
        long factor = Math.Max(1, visits.Aggregate(0L, (common, visit) => Gcd(Gcd(common, visit.Deliver), visit.Collect)));
        long mostOnBoard = visits.Sum(visit => Math.Max(visit.Deliver, visit.Collect) / factor);
        Travel = travel;
        Hours = hours;
        Rules = day?.Network.Rules ?? Rules.None;
        Traffic = day?.Travel.Traffic ?? DayTraffic.Free;
        UsualFactor = Traffic.MeanFactorWithin(hours);
        ReloadSeconds = 60 * (day?.Network.Vault.ReloadMinutes ?? 0);
        CashPerUnit = day is null ? factor : (double)factor / CentsPerUnit;
        Vans = [.. vans.Select(van => van with { Limit = Math.Min(van.Limit / factor, mostOnBoard) })];
        Sites = [.. visits.Select(visit => visit.Place).Order()];
        _visits = new SiteVisit[travel.Places];
        foreach (var visit in visits)
        {
            _visits[visit.Place] = visit with { Deliver = visit.Deliver / factor, Collect = visit.Collect / factor };
        }

        var closedFrom = (day?.ClosedLinks.AsEnumerable() ?? []).ToLookup(link => link.From, link => link.To);
        _closedFrom = [.. Enumerable.Range(0, travel.Places).Select(place => closedFrom[place].Order().ToArray())];
        Kinds = KindsOf(Vans);
        HasMixedCosts = vans.Any(van => van.Rates != vans[0].Rates);
        ChangesWithTiming = !Traffic.IsFree || vans.Any(van => van.Duty.Break is not null);
        HasNeeds = visits.Any(visit => visit.Outfits is not null);
        HasDuties = ChangesWithTiming || HasNeeds || Rules.DutySpreadMinutes > 0
            || vans.Any(van => van.MaxTrips > 1 || van.Rates != VanRates.Metres || van.Duty.Hours != hours)
            || visits.Any(visit => visit.ReadyAt > hours.First);
    }

    internal Travel Travel { get; }

    /// <summary>The places that have a visit.</summary>
    internal int[] Sites { get; }

    internal Van[] Vans { get; }

    /// <summary>By van, a number from 0 that is the same for those that are equal.</summary>
    internal int[] Kinds { get; }

    /// <summary>Whether it can pay to hand a route to another van.</summary>
    internal bool HasMixedCosts { get; }

    /// <summary>Whether any site may be served by only some of the vans.</summary>
    internal bool HasNeeds { get; }

    internal Interval Hours { get; }

    internal Rules Rules { get; }

    internal DayTraffic Traffic { get; }

    /// <summary>The traffic's factor, for estimates that know no time of day.</summary>
    internal double UsualFactor { get; }

    internal int ReloadSeconds { get; }

    /// <summary>Whether anything of the working day is in play: trips, crews' hours, breaks, traffic, costs or needs.</summary>
    internal bool HasDuties { get; }

    /// <summary>Whether a leg's seconds or a stop's depend on the timetable: by traffic, or by breaks.</summary>
    internal bool ChangesWithTiming { get; }

    internal double CashPerUnit { get; }

    internal int MaxWaitSeconds => Rules.MaxWaitSeconds;

    public static RoutingProblem Of(PlanningDay day)
    {
        var network = day.Network;
        double? metresPerCost = CostScale.MetresPerCost(network);
        var outfits = network.Vehicles.Select(vehicle => vehicle.Has).Distinct().ToList();
        return new(network.Travel, [.. day.Demands.Select(VisitFor)], [.. network.Vehicles.Select(VanFor)], day.VaultHours, day);

        Van VanFor(Vehicle vehicle) => new(Cents(vehicle.CashLimit), day.LimitsOf(vehicle))
        {
            MaxTrips = vehicle.MaxTrips,
            Rates = metresPerCost is { } scale ? VanRates.Of(vehicle.Costs ?? new(), scale) : VanRates.Metres,
            Outfit = outfits.IndexOf(vehicle.Has),
        };

        SiteVisit VisitFor(Demand demand)
        {
            int place = network.PlaceOf(demand.Site)!.Value;
            var site = network.Sites[place - 1];
            bool[] suited = [.. outfits.Select(has => has.Covers(site.Needs))];
            int serviceSeconds = day.ServiceSecondsAt(place);
            return new(place, Cents(demand.Deliver), Cents(demand.Collect), demand.Priority, serviceSeconds, day.WindowsAt(place))
            {
                ReadyAt = day.ReadyAt(place),
                IsShelter = site.Shelter,
                Outfits = suited.Contains(false) ? suited : null,
            };
        }

        static long Cents(decimal amount) => (long)(amount * CentsPerUnit);
    }

    /// <summary>Equal vehicles deliver to <paramref name="stops"/>, which are places 1 and up, under no security rule.</summary>
    public static RoutingProblem Plain(Travel travel, IReadOnlyList<PlainStop> stops, int vehicles, long capacity, Interval depotHours)
    {
        var visits = stops.Select((stop, at) =>
            new SiteVisit(at + 1, stop.Load, 0, 0, stop.ServiceSeconds, new(stop.Window.Within(depotHours))));
        var vans = Enumerable.Repeat(new Van(capacity, new(depotHours, Itinerary.NoLimit, Break: null)), vehicles);
        return new(travel, [.. visits], [.. vans], depotHours);
    }

    /// <summary>The same day, but a site that cannot keep the visit gap may be served whenever it is open, and counts no waiver.</summary>
    public RoutingProblem WithUnavoidableMissesFree()
    {
        var problem = (RoutingProblem)MemberwiseClone();
        problem._visits =
            Array.ConvertAll(_visits, visit => visit is null ? null : visit with { Windows = visit.Windows.WithUnavoidableMissFree() });
        return problem;
    }

    /// <summary>Works these routes, one for each vehicle, out from scratch. Null if they break a hard limit.</summary>
    public Solution? Evaluate(FleetPlan routes)
    {
        var served = new bool[Travel.Places];
        foreach (int place in routes.ServedPlaces)
        {
            if (served[place] || _visits[place] is null)
            {
                return null;
            }

            served[place] = true;
        }

        var judge = new RouteJudge(this);
        var total = default(RouteScore);
        var spread = DutySpread.None;
        foreach (var (van, route) in routes.Index())
        {
            if (judge.Judge(Vans[van], route, Waiving.Exact) is not { } score)
            {
                return null;
            }

            total += score;
            spread = spread.With(score);
        }

        int[] unserved = [.. Sites.Where(place => !served[place]).OrderByDescending(place => VisitAt(place).Priority)];
        FleetPlan all = [.. routes, .. FleetPlan.Idle(Vans.Length - routes.Count)];
        total = total with { UnfairSeconds = Rules.UnfairSeconds(spread.Seconds) };
        return new(all, unserved, [.. unserved.Select(place => VisitAt(place).Priority)], total);
    }

    internal SiteVisit VisitAt(int place) => _visits[place]!;

    /// <summary>In the day's mean traffic; below 0 if there is no road.</summary>
    internal int UsualSeconds(int from, int to) => (int)Math.Floor(UsualFactor * Travel.Seconds(from, to));

    /// <summary>Sorted.</summary>
    internal ReadOnlySpan<int> ClosedFrom(int place) => _closedFrom[place];

    private static int[] KindsOf(Van[] vans)
    {
        var kinds = vans.Distinct().Index().ToDictionary(kind => kind.Item, kind => kind.Index);
        return Array.ConvertAll(vans, van => kinds[van]);
    }

    private static long Gcd(long a, long b) => b == 0 ? a : Gcd(b, a % b);
}
