using System.Numerics;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Relief.Solving;

/// <summary>A round from the depot through some areas, each once, and back.</summary>
internal sealed record Tour(int[] Areas, double Minutes)
{
    public static Tour Through(ReliefCase study, params int[] areas)
    {
        double minutes = 0;
        for (int i = 0; i <= areas.Length && areas.Length > 0; i++)
        {
            minutes += study.Minutes[i == 0 ? 0 : areas[i - 1] + 1][i == areas.Length ? 0 : areas[i] + 1];
        }

        return new(areas, minutes);
    }

    /// <summary>The quickest tour found that reaches an area: where the direct way is slow, it passes through others.</summary>
    public static Tour To(ReliefCase study, int area)
    {
        var tour = Through(study, area);
        tour = tour.Minutes <= study.Vehicles.MinutesPerPeriod ? tour : Detours.To(study, area).Append(tour).MinBy(way => way.Minutes)!;
        while (Enumerable.Range(0, study.Areas.Length).Select(other => tour.With(study, other)).MinBy(next => next.Minutes) is { } quicker
            && quicker.Minutes < tour.Minutes)
        {
            tour = quicker;
        }

        return tour;
    }

    /// <summary>For every set of areas, its quickest tour (Held and Karp), if that fits in a period.</summary>
    public static Tour[] All(ReliefCase study)
    {
        int areas = study.Areas.Length;
        var endingAt = Table.Of(1 << areas, _ => new Tour?[areas]);
        for (int set = 1; set < endingAt.Length; set++)
        {
            foreach (int last in Enumerable.Range(0, areas).Where(area => ((set >> area) & 1) == 1))
            {
                endingAt[set][last] = BitOperations.IsPow2(set)
                    ? Through(study, last)
                    : endingAt[set ^ (1 << last)].OfType<Tour>().Select(before => Through(study, [.. before.Areas, last]))
                        .MinBy(tour => tour.Minutes);
            }
        }

        return [.. endingAt.Skip(1).Select(tours => tours.OfType<Tour>().MinBy(tour => tour.Minutes)!)
            .Where(tour => tour.Minutes <= study.Vehicles.MinutesPerPeriod)];
    }

    /// <summary>With an area put in where it adds least.</summary>
    public Tour With(ReliefCase study, int area)
    {
        if (Areas.AsSpan().Contains(area))
        {
            return this;
        }

        var (best, least) = (0, double.PositiveInfinity);
        for (int i = 0; i <= Areas.Length; i++)
        {
            int before = i == 0 ? 0 : Areas[i - 1] + 1, after = i == Areas.Length ? 0 : Areas[i] + 1;
            double added = study.Minutes[before][area + 1] + study.Minutes[area + 1][after] - study.Minutes[before][after];
            (best, least) = added < least ? (i, added) : (best, least);
        }

        return Through(study, [.. Areas.AsSpan(0, best), area, .. Areas.AsSpan(best)]);
    }

    public Tour Without(ReliefCase study, int area) =>
        Array.IndexOf(Areas, area) is >= 0 and var at ? Through(study, [.. Areas.AsSpan(0, at), .. Areas.AsSpan(at + 1)]) : this;
}
