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
    public static EditablePlan Cross(RoutingProblem problem, Solution host, Solution donor, SplitMix64 random)
    {
        int[] donorVans = PickDonorVans(problem, donor.Routes, random);
        var isGiven = new bool[problem.Travel.Places];
        foreach (int place in donorVans.SelectMany(donor.Routes.SitesOf))
        {
            isGiven[place] = true;
        }

        var judge = new RouteJudge(problem);
        var child = new EditablePlan([.. host.Routes.Select(route => FleetPlan.WithoutEmptyTrips(route.Where(place => !isGiven[place])))]);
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
                .OrderBy(van => problem.Vans[van] != problem.Vans[donorVan]);
            int taker = sameKindFirst.FirstOrDefault(van => CanDrive(van, route), -1);
            if (taker >= 0)
            {
                child.Assign(taker, route);
            }
        }

        return child;

        bool CanDrive(int van, int[] route) => judge.Judge(problem.Vans[van], route, Waiving.Counted) is not null;
    }

    // A random number of the routes that pass nearest a random site.
    private static int[] PickDonorVans(RoutingProblem problem, FleetPlan donor, SplitMix64 random)
    {
        int centre = problem.Sites[random.Below(problem.Sites.Length)];
        int[] nearestFirst =
            [.. donor.DrivenVans.OrderBy(van => donor.SitesOf(van).Min(place => Neighbours.Apart(problem.Travel, centre, place)))];
        int most = Math.Max(1, (int)(nearestFirst.Length * MostShareGiven));
        int wanted = 1 + random.Below(most);
        return nearestFirst[..Math.Min(nearestFirst.Length, wanted)];
    }
}
