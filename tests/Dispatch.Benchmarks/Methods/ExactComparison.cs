using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Files;
using Dispatch.Methods;

namespace Dispatch.Benchmarks;

/// <summary>Our search against proven optima. The exact model is given longer, because only what it proves is counted.</summary>
internal static class ExactComparison
{
    private const double ExactSecondsADay = 10;

    public static IEnumerable<MethodRow> Rows(Scenario source, int cases, PlanningBudget budget, DirectoryInfo? losses)
    {
        var random = new Random(budget.Seed);
        var oneDay = Enumerable.Range(0, cases).Select(_ => SecondDay(SmallCases.Cut(source, random.Next(6, 16), days: 2, random), budget))
            .Select(small => Compare(small, budget)).OfType<Outcome>().ToList();
        foreach (var (at, lost) in oneDay.Where(outcome => losses is not null && outcome.Ours != outcome.Exact).Index())
        {
            string path = Path.Combine(losses!.FullName, $"exact-{budget.Seed}-{at + 1}.json");
            OutputFile.Write(path, stream => ScenarioFile.Write(stream, lost.Case));
            Console.Error.WriteLine($"{path}: exact {lost.Exact}, ours {lost.Ours}");
        }

        yield return Row($"{cases} cases of 6 to 15 sites, one day", "optima: proved by theirs, reached by ours", oneDay, _ => 1,
            outcome => outcome.Ours == outcome.Exact ? 1 : 0);

        var threeDays = Enumerable.Range(0, cases / 4).Select(_ => SmallCases.Cut(source, random.Next(5, 9), days: 3, random))
            .Select(small => Compare(small, budget)).OfType<Outcome>().ToList();
        string name = $"{cases / 4} cases of 5 to 8 sites, three days";
        yield return Row(name, "optima: proved by theirs, reached by ours", threeDays, _ => 1,
            outcome => outcome.Ours == outcome.Exact ? 1 : 0);
        yield return Row(name, "waivers in those proved", threeDays, outcome => outcome.Exact.Waivers, outcome => outcome.Ours.Waivers);
        yield return Row(name, "kilometres in those proved", threeDays,
            outcome => outcome.Exact.Metres / 1e3, outcome => outcome.Ours.Metres / 1e3);
    }

    private static MethodRow Row(
        string name, string measure, List<Outcome> outcomes, Func<Outcome, double> exact, Func<Outcome, double> ours) =>
        new(name, measure, "`exact`", $"{outcomes.Sum(exact):N0}", $"{outcomes.Sum(ours):N0}");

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
                Figures.Of(CityComparison.Checked(small, exact.Days)),
                Figures.Of(CityComparison.Ours(small, Policy.Shortest, budget)))
            : null;
    }

    private sealed record Outcome(Scenario Case, Figures Exact, Figures Ours);

    private sealed record Figures(int Unserved, int Waivers, double MissSeconds, long Metres)
    {
        public static Figures Of(IReadOnlyList<DayPlan> days) => new(
            days.Sum(day => day.Unserved.Count), days.Sum(day => day.Waivers.Count),
            days.SelectMany(day => day.Waivers).Sum(waiver => Math.Round(60 * waiver.MissMinutes)), days.Sum(day => day.Metres));
    }
}
