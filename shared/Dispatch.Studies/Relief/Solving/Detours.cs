namespace Dispatch.Studies.Relief.Solving;

/// <summary>Ways through other areas to one whose direct roads are cut.</summary>
internal static class Detours
{
    /// <summary>The quickest way out with the quickest back through other areas, and the same with the way back chosen first.</summary>
    public static Tour[] To(ReliefCase study, int area)
    {
        int[] firstOut = Between(study, 0, area + 1, []), firstBack = Between(study, area + 1, 0, []);
        return
        [
            Tour.Through(study, [.. firstOut, area, .. Between(study, area + 1, 0, firstOut)]),
            Tour.Through(study, [.. Between(study, 0, area + 1, firstBack), area, .. firstBack]),
        ];
    }

    /// <summary>The quickest way there and back if it could pass an area twice. No tour is quicker.</summary>
    public static double LeastMinutes(ReliefCase study, int area) =>
        Tour.Through(study, [.. Between(study, 0, area + 1, []), area, .. Between(study, area + 1, 0, [])]).Minutes;

    // Dijkstra's search between two places. It returns the areas passed on the way.
    private static int[] Between(ReliefCase study, int from, int to, int[] avoidedAreas)
    {
        double[] minutes = [.. study.Minutes[from]];
        int[] before = [.. minutes.Select(_ => from)];
        List<int> open = [.. Enumerable.Range(1, study.Areas.Length).Except(avoidedAreas.Select(j => j + 1)).Union([to]).Except([from])];
        while (open.MinBy(place => minutes[place]) is var nearest && nearest != to)
        {
            open.Remove(nearest);
            foreach (int place in open.Where(place => minutes[nearest] + study.Minutes[nearest][place] < minutes[place]))
            {
                (minutes[place], before[place]) = (minutes[nearest] + study.Minutes[nearest][place], nearest);
            }
        }

        var passed = new Stack<int>();
        for (int place = before[to]; place != from; place = before[place])
        {
            passed.Push(place - 1);
        }

        return [.. passed];
    }
}
