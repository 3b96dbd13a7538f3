using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;

namespace Dispatch.Routing.Problems;

/// <summary>A stop of a problem that has only loads and one window each.</summary>
internal readonly record struct PlainStop(long Load, Interval Window, int ServiceSeconds);

/// <summary>What the search needs of one site. Amounts are whole numbers of the problem's smallest unit.</summary>
internal sealed record SiteVisit(int Place, long Deliver, long Collect, int Priority, int ServiceSeconds, VisitWindows Windows);

internal readonly record struct Van(long Limit, int MaxSeconds);

/// <summary>A day as the search sees it. It never changes, so any number of searches may share it.</summary>
internal sealed class RoutingProblem
{
    private const int CentsPerUnit = 100;

    private SiteVisit?[] _visits;
    private readonly int[][] _closedFrom;

    private RoutingProblem(
        Travel travel, SiteVisit[] visits, Van[] vans, Interval hours, Rules rules, IEnumerable<Link> closed, double cashPerUnit)
    {
        // Dividing by the common factor lets most days' loads be exact in a float.
        long factor = Math.Max(1, visits.Aggregate(0L, (common, visit) => Gcd(Gcd(common, visit.Deliver), visit.Collect)));
        long mostOnBoard = visits.Sum(visit => Math.Max(visit.Deliver, visit.Collect) / factor);
        Travel = travel;
        Hours = hours;
        Rules = rules;
        CashPerUnit = cashPerUnit * factor;
        Vans = [.. vans.Select(van => van with { Limit = Math.Min(van.Limit / factor, mostOnBoard) })];
        Sites = [.. visits.Select(visit => visit.Place).Order()];
        _visits = new SiteVisit[travel.Places];
        foreach (var visit in visits)
        {
            _visits[visit.Place] = visit with { Deliver = visit.Deliver / factor, Collect = visit.Collect / factor };
        }

        var closedFrom = closed.ToLookup(link => link.From, link => link.To);
        _closedFrom = [.. Enumerable.Range(0, travel.Places).Select(place => closedFrom[place].Order().ToArray())];
    }

    internal Travel Travel { get; }

    /// <summary>The places that have a visit.</summary>
    internal int[] Sites { get; }

    internal Van[] Vans { get; }

    internal Interval Hours { get; }

    internal Rules Rules { get; }

    internal double CashPerUnit { get; }

    internal int MaxWaitSeconds => Rules.MaxWaitMinutes > 0 ? 60 * Rules.MaxWaitMinutes : Itinerary.NoLimit;

    public static RoutingProblem Of(PlanningDay day)
    {
        var network = day.Network;
        var visits = day.Demands.Select(VisitFor);
        var vans = network.Vehicles.Select(vehicle => new Van(Cents(vehicle.CashLimit), 60 * vehicle.MaxMinutes ?? Itinerary.NoLimit));
        return new(network.Travel, [.. visits], [.. vans], day.VaultHours, network.Rules, day.ClosedLinks, 1.0 / CentsPerUnit);

        SiteVisit VisitFor(Demand demand)
        {
            int place = network.PlaceOf(demand.Site)!.Value;
            int serviceSeconds = network.ServiceSecondsAt(place);
            return new(place, Cents(demand.Deliver), Cents(demand.Collect), demand.Priority, serviceSeconds, day.WindowsAt(place));
        }

        static long Cents(decimal amount) => (long)(amount * CentsPerUnit);
    }

    /// <summary>Equal vehicles deliver to <paramref name="stops"/>, which are places 1 and up, under no security rule.</summary>
    /// <param name="travel">With the depot as place 0.</param>
    /// <param name="stops">One for each other place.</param>
    /// <param name="vehicles">How many may go out.</param>
    /// <param name="capacity">Of each vehicle.</param>
    /// <param name="depotHours">They must end before <see cref="Itinerary.NoLimit"/>.</param>
    public static RoutingProblem Plain(Travel travel, IReadOnlyList<PlainStop> stops, int vehicles, long capacity, Interval depotHours)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(depotHours.Last, Itinerary.NoLimit);
        var visits = stops.Select((stop, at) =>
            new SiteVisit(at + 1, stop.Load, 0, 0, stop.ServiceSeconds, new(stop.Window.Within(depotHours))));
        var vans = Enumerable.Repeat(new Van(capacity, Itinerary.NoLimit), vehicles);
        return new(travel, [.. visits], [.. vans], depotHours, Rules.None, [], 1);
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
        var judge = new RouteJudge(this);
        var total = default(RouteScore);
        foreach (var (van, route) in routes.Index())
        {
            foreach (int place in route)
            {
                if (served[place] || _visits[place] is null)
                {
                    return null;
                }

                served[place] = true;
            }

            if (judge.Judge(Vans[van], route, Waiving.Exact) is not { } score)
            {
                return null;
            }

            total += score;
        }

        int[] unserved = [.. Sites.Where(place => !served[place]).OrderByDescending(place => VisitAt(place).Priority)];
        FleetPlan all = [.. routes, .. FleetPlan.Idle(Vans.Length - routes.Count)];
        return new(all, unserved, [.. unserved.Select(place => VisitAt(place).Priority)], total);
    }

    internal SiteVisit VisitAt(int place) => _visits[place]!;

    /// <summary>Sorted.</summary>
    internal ReadOnlySpan<int> ClosedFrom(int place) => _closedFrom[place];

    private static long Gcd(long a, long b) => b == 0 ? a : Gcd(b, a % b);
}
