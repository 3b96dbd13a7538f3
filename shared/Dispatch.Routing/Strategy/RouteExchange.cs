using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Strategy;

/// <summary>Crosses two plans by selective route exchange (Nagata and Kobayashi, 2010), as hybrid genetic search does.</summary>
internal static class RouteExchange
{
    private const double MostShareGiven = 0.6;

    /// <summary>
    /// The host's routes, with some neighbouring ones of the donor's in place of those they overlap most. Sites that lose their
    /// route are left unserved.
    /// </summary>
    public static EditablePlan Cross(RoutingProblem problem, Solution host, Solution donor, int centre, int regionSites, SplitMix64 random)
    {
        int[] donorVans = PickDonorVans(problem, donor.Routes, centre, regionSites, random);
        var isGiven = new bool[problem.Travel.Places];
        foreach (int place in donorVans.SelectMany(donor.Routes.SitesOf))
        {
            isGiven[place] = true;
        }

        var judge = new RouteJudge(problem);
        var child = new EditablePlan([.. host.Routes.Select(WithoutGiven)]);
        var mostOverlappedFirst = Enumerable.Range(0, child.Count)
            .Where(van => child[van].Length < host.Routes[van].Length)
            .OrderBy(van => (double)child[van].Length / host.Routes[van].Length)
            .ToList();
        foreach (var (rank, van) in mostOverlappedFirst.Index())
        {
            bool isReplaced = rank < donorVans.Length;
            if (isReplaced || !CanDrive(van, child[van]))
            {
                child.Assign(van, []);
            }
        }

        foreach (int donorVan in donorVans)
        {
            int[] route = donor.Routes[donorVan];
            var sameKindFirst = Enumerable.Range(0, child.Count)
                .Where(child.IsIdle)
                .OrderBy(van => problem.Kinds[van] != problem.Kinds[donorVan]);
            int taker = sameKindFirst.FirstOrDefault(van => CanDrive(van, route), -1);
            if (taker >= 0)
            {
                child.Assign(taker, route);
            }
        }

        return child;

        int[] WithoutGiven(int[] route) =>
            Array.Exists(route, place => isGiven[place]) ? FleetPlan.WithoutEmptyTrips(route.Where(place => !isGiven[place])) : route;

        bool CanDrive(int van, int[] route) => judge.Judge(problem.Vans[van], route, Waiving.Counted) is not null;
    }

    // A random number of the routes that pass nearest the centre.
    private static int[] PickDonorVans(RoutingProblem problem, FleetPlan donor, int centre, int regionSites, SplitMix64 random)
    {
        int[] nearestFirst =
            [.. donor.DrivenVans.OrderBy(van => donor.SitesOf(van).Min(place => Neighbours.Apart(problem.Travel, centre, place)))];
        int most = Math.Max(1, (int)(nearestFirst.Length * MostShareGiven * regionSites / problem.Sites.Length));
        int wanted = 1 + random.Below(most);
        return nearestFirst[..Math.Min(nearestFirst.Length, wanted)];
    }
}
