namespace Dispatch.Machines.Trials;

/// <summary>
/// Has seen every filling of every machine so far, and after each names the day of that machine's next. He names the gap that has
/// been commonest in like cases, and is credited with whichever idea of a like case would have served him best.
/// </summary>
internal static class Watcher
{
    // He watches so many of a machine's fillings before he guesses.
    private const int FillingsWatched = 4;

    private static readonly Func<Gap, (int, int, int)>[] LikeCases =
    [
        gap => (gap.Machine, 0, 0),
        gap => (gap.Machine, gap.From % 7, 0),
        gap => (gap.Machine, gap.From % 7, gap.DaysBefore),
        gap => (0, gap.From % 7, 0),
        gap => (0, gap.From % 7, gap.DaysBefore),
    ];

    /// <returns>Null if there were too few fillings to guess any.</returns>
    public static double? ShareGuessed(IReadOnlyList<IReadOnlyList<int>> fillingsByMachine)
    {
        var gaps = fillingsByMachine
            .SelectMany((days, machine) => Enumerable.Range(1, Math.Max(0, days.Count - 1)).Select(at =>
                new Gap(machine, at, days[at - 1], days[at] - days[at - 1], at > 1 ? days[at - 1] - days[at - 2] : 0)))
            .ToList();
        var guessed = gaps.FindAll(gap => gap.Number >= FillingsWatched);
        return guessed.Count == 0 ? null : LikeCases.Max(likeCase => Hits(gaps, guessed, likeCase)) / (double)guessed.Count;
    }

    private static int Hits(List<Gap> gaps, List<Gap> guessed, Func<Gap, (int, int, int)> likeCase)
    {
        var ended = new Queue<Gap>(gaps.OrderBy(gap => gap.From + gap.Days));
        var seen = new Dictionary<(int, int, int), Dictionary<int, int>>();
        int hits = 0;
        foreach (var gap in guessed.OrderBy(gap => gap.From))
        {
            while (ended.TryPeek(out var past) && past.From + past.Days <= gap.From)
            {
                seen.TryAdd(likeCase(past), []);
                var counts = seen[likeCase(ended.Dequeue())];
                counts[past.Days] = counts.GetValueOrDefault(past.Days) + 1;
            }

            int guess = seen.TryGetValue(likeCase(gap), out var like) ? like.MaxBy(count => count.Value).Key : 7;
            hits += guess == gap.Days ? 1 : 0;
        }

        return hits;
    }

    /// <param name="Number">How many of the machine's fillings came before its end.</param>
    private sealed record Gap(int Machine, int Number, int From, int Days, int DaysBefore);
}
