namespace Dispatch.Routing;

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
        int centre = problem.Sites[random.Below(problem.Sites.Length)];
        int[] donors = [.. donor.Routes.VansOut
            .OrderBy(van => donor.Routes[van].Min(place => Neighbours.Apart(problem.Travel, centre, place)))];
        donors = donors[..Math.Min(donors.Length, 1 + random.Below(Math.Max(1, (int)(donors.Length * MostShareGiven))))];
        var given = new bool[problem.Travel.Places];
        foreach (int place in donors.SelectMany(van => donor.Routes[van]))
        {
            given[place] = true;
        }

        var judge = new RouteJudge(problem);
        var child = new EditablePlan([.. host.Routes.Select(route => Array.FindAll(route, place => !given[place]))]);
        var overlapped = Enumerable.Range(0, child.Count).Where(van => child[van].Length < host.Routes[van].Length)
            .OrderBy(van => (double)child[van].Length / host.Routes[van].Length).ToList();
        foreach (var (rank, van) in overlapped.Index())
        {
            if (rank < donors.Length || judge.Judge(problem.Vans[van], child[van], Waiving.Counted) is null)
            {
                child.Assign(van, []);
            }
        }

        foreach (int from in donors)
        {
            var route = donor.Routes[from];
            int van = Enumerable.Range(0, child.Count).Where(child.IsIdle)
                .OrderBy(van => problem.Vans[van] != problem.Vans[from])
                .FirstOrDefault(van => judge.Judge(problem.Vans[van], route, Waiving.Counted) is not null, -1);
            if (van >= 0)
            {
                child.Assign(van, route);
            }
        }

        return child;
    }
}
