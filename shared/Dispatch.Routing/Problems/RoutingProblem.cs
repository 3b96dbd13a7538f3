using Dispatch.Domain;

namespace Dispatch.Routing;

/// <summary>A stop of a problem that has only loads and one window each.</summary>
internal readonly record struct PlainStop(long Load, Interval Window, int ServiceSeconds);

/// <summary>What the search needs of one site. Amounts are whole numbers of the problem's smallest unit.</summary>
internal sealed record Job(int Place, long Deliver, long Collect, int Priority, int ServiceSeconds, VisitWindows Windows);

internal readonly record struct Van(long Limit, int MaxSeconds);

/// <summary>A day as the search sees it. It never changes, so any number of searches may share it.</summary>
internal sealed class RoutingProblem
{
    private const int CentsPerUnit = 100;

    private static readonly Rules NoRules = new() { MaxLinkRepeats = 0, VisitGapMinutes = 0, FirstLegs = 0, MaxWaitMinutes = 0 };

    private readonly Job?[] _jobs;
    private readonly int[][] _closedFrom;

    private RoutingProblem(Travel travel, Job[] jobs, Van[] vans, Interval hours, Rules rules, IEnumerable<Link> closed, double cashPerUnit)
    {
        // Dividing by the common factor lets most days' loads be exact in a float.
        long factor = Math.Max(1, jobs.Aggregate(0L, (common, job) => Gcd(Gcd(common, job.Deliver), job.Collect)));
        long mostOnBoard = jobs.Sum(job => Math.Max(job.Deliver, job.Collect) / factor);
        (Travel, Hours, Rules, CashPerUnit) = (travel, hours, rules, cashPerUnit * factor);
        Vans = [.. vans.Select(van => van with { Limit = Math.Min(van.Limit / factor, mostOnBoard) })];
        Sites = [.. jobs.Select(job => job.Place).Order()];
        _jobs = new Job[travel.Places];
        foreach (var job in jobs)
        {
            _jobs[job.Place] = job with { Deliver = job.Deliver / factor, Collect = job.Collect / factor };
        }

        var closedFrom = closed.ToLookup(link => link.From, link => link.To);
        _closedFrom = [.. Enumerable.Range(0, travel.Places).Select(place => closedFrom[place].Order().ToArray())];
    }

    internal Travel Travel { get; }

    /// <summary>The places that have a job.</summary>
    internal int[] Sites { get; }

    internal Van[] Vans { get; }

    internal Interval Hours { get; }

    internal Rules Rules { get; }

    internal double CashPerUnit { get; }

    internal int MaxWaitSeconds => Rules.MaxWaitMinutes > 0 ? 60 * Rules.MaxWaitMinutes : Itinerary.NoLimit;

    public static RoutingProblem Of(PlanningDay day)
    {
        var network = day.Network;
        var jobs = day.Demands.Select(demand => (Demand: demand, Place: network.PlaceOf(demand.Site)!.Value)).Select(at => new Job(
            at.Place, Cents(at.Demand.Deliver), Cents(at.Demand.Collect), at.Demand.Priority, network.ServiceSecondsAt(at.Place),
            day.WindowsAt(at.Place)));
        var vans = network.Vehicles.Select(vehicle => new Van(Cents(vehicle.CashLimit), 60 * vehicle.MaxMinutes ?? Itinerary.NoLimit));
        return new(network.Travel, [.. jobs], [.. vans], day.VaultHours, network.Rules, day.ClosedLinks, 1.0 / CentsPerUnit);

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
        var jobs = stops.Select((stop, at) => new Job(at + 1, stop.Load, 0, 0, stop.ServiceSeconds, new(stop.Window.Within(depotHours))));
        return new(travel, [.. jobs], [.. Enumerable.Repeat(new Van(capacity, Itinerary.NoLimit), vehicles)], depotHours, NoRules, [], 1);
    }

    /// <summary>Works these routes, one for each vehicle, out from scratch. Null if they break a hard limit.</summary>
    public Solution? Evaluate(IReadOnlyList<int[]> routes)
    {
        var served = new bool[Travel.Places];
        var judge = new RouteJudge(this);
        var total = default(RouteScore);
        foreach (var (van, route) in routes.Index())
        {
            foreach (int place in route)
            {
                if (served[place] || _jobs[place] is null)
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

        int[] unserved = [.. Sites.Where(place => !served[place]).OrderByDescending(place => JobAt(place).Priority)];
        int[][] all = [.. routes, .. Enumerable.Repeat<int[]>([], Vans.Length - routes.Count)];
        return new(all, unserved, [.. unserved.Select(place => JobAt(place).Priority)], total);
    }

    internal Job JobAt(int place) => _jobs[place]!;

    /// <summary>Sorted.</summary>
    internal ReadOnlySpan<int> ClosedFrom(int place) => _closedFrom[place];

    private static long Gcd(long a, long b) => b == 0 ? a : Gcd(b, a % b);
}
