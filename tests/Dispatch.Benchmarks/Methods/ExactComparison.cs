using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Scenarios;
using Dispatch.Methods.Exact;

namespace Dispatch.Benchmarks;

/// <summary>Our search against proven optima. The exact model is given longer, because only what it proves is counted.</summary>
internal static class ExactComparison
{
    private const double ExactSecondsADay = 10;
    private const string Method = "`exact`";
    private const string Optima = "optima proved, and of those reached";

    public static IEnumerable<MethodRow> OneDay(Scenario source, int cases, PlanningBudget budget, DirectoryInfo? losses)
    {
        var random = new Random(budget.Seed);
        var proved = Enumerable.Range(0, cases).Select(_ => SecondDay(SmallCases.Cut(source, random.Next(6, 16), days: 2, random), budget))
            .Select(small => Compare(small, budget)).OfType<Outcome>().ToList();
        foreach (var (at, lost) in proved.Where(outcome => losses is not null && !outcome.Matched).Index())
        {
            string path = Path.Combine(losses!.FullName, $"exact-{budget.Seed}-{at + 1}.json");
            OutputFile.Write(path, stream => ScenarioFile.Write(stream, lost.Case));
            Console.Error.WriteLine($"{path}: exact {lost.Exact}, ours {lost.Ours}");
        }

        yield return new($"{cases} of 6 to 15 sites, 1 day", Optima, Method, $"{proved.Count}", $"{proved.Count(one => one.Matched)}");
    }

    // The first day becomes history, so that the rules have something to hold against.
    private static Scenario SecondDay(Scenario small, PlanningBudget budget)
    {
        var first = CityComparison.Ours(small with { Days = [small.Days[0]] }, Policy.Shortest, new(null, 1000, Seed: budget.Seed))[0];
        return small with { History = [new(first.Date, first.Routes)], Days = [small.Days[1]] };
    }

    private static Outcome? Compare(Scenario small, PlanningBudget budget)
    {
        var exact = ExactModel.Plan(small, budget with { Seconds = ExactSecondsADay }, ExactOrder.Dispatch, default);
        return exact.Proved
            ? new(
                small,
                Figures.Of(CheckedPlans.Of(small, exact.Days)),
                Figures.Of(CityComparison.Ours(small, Policy.Shortest, budget)))
            : null;
    }

    private sealed record Outcome(Scenario Case, Figures Exact, Figures Ours)
    {
        public bool Matched => Ours == Exact;
    }

    private sealed record Figures(int Unserved, int Waivers, double MissSeconds, long Metres)
    {
        public static Figures Of(IReadOnlyList<DayPlan> days) => new(
            days.Sum(day => day.Unserved.Count), days.Sum(day => day.Waivers.Count),
            days.SelectMany(day => day.Waivers).Sum(waiver => Math.Round(60 * waiver.MissMinutes)), days.Sum(day => day.Metres));
    }
}
