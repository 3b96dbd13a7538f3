using System.CommandLine;
using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Methods.Days;
using Dispatch.Methods.Exact;
using Dispatch.Methods.Hybrid;
using Dispatch.Methods.RandomKeys;

namespace Dispatch.App.Planning;

internal enum PublishedMethod
{
    HybridGa,
    RandomKeyGa,
    Exact,
}

/// <summary>The papers' own methods, which <c>plan --method</c> runs in place of our search.</summary>
internal static class PublishedMethods
{
    public static Option<PublishedMethod?> Option() => Choice.Among(
        "--method",
        "A published method in place of our search, for comparison. --iterations then counts generations, or exact's conflicts. "
            + $"exact takes up to {ExactModel.MostSitesInDay} orders a day and {ExactModel.MostVisits} in all.",
        ("hybrid-ga", PublishedMethod.HybridGa), ("random-key-ga", PublishedMethod.RandomKeyGa), ("exact", PublishedMethod.Exact));

    /// <summary>Null unless the user asked for a policy that the method cannot follow.</summary>
    public static string? Warning(PublishedMethod? method, Policy? asked) => (method, asked) switch
    {
        (PublishedMethod.HybridGa, Policy.Lottery) => "hybrid-ga draws no lottery; it takes the compromise",
        (PublishedMethod.RandomKeyGa, not null) => "random-key-ga follows no policy; it takes the plan with the least violations",
        (PublishedMethod.Exact, Policy.Lottery or Policy.Compromise) =>
            "exact plays no game; it takes the shortest plan with the least violations",
        _ => null,
    };

    /// <summary>The days' plans, and a line on what the method reached.</summary>
    public static (IReadOnlyList<DayPlan> Plans, string? Verdict) Plan(
        PublishedMethod method, Scenario scenario, PlanningBudget budget, Action<string> report, CancellationToken cancellation)
    {
        if (WorkingDayFields.InUse(scenario.Network, scenario.Days.SelectMany(day => day.Demands)).ToList() is [_, ..] fields)
        {
            throw new BadInputException(
                "--method", $"the published methods know nothing of the working day, and this scenario uses {string.Join("; ", fields)}");
        }

        if (method == PublishedMethod.Exact)
        {
            var result = ExactModel.Plan(scenario, budget, ExactOrder.Paper, cancellation);
            return (OnStreets(scenario, result.Days), $"{ViolationsIn(result.Days)} {result.Verdict}");
        }

        var plans = method == PublishedMethod.HybridGa
            ? HybridGa.Plan(scenario, budget, report, cancellation)
            : RandomKeyGa.Plan(scenario, budget, cancellation);
        return (OnStreets(scenario, plans), ViolationsIn(plans));
    }

    private static List<DayPlan> OnStreets(Scenario scenario, IReadOnlyList<DayPlan> plans) =>
    [
        .. plans.Zip(scenario.Days, (plan, asked) => PublishedPlan.Completed(scenario.DayOf(asked, History.None), plan)),
    ];

    private static string ViolationsIn(IReadOnlyList<DayPlan> plans) =>
        $"Violations (minutes over the first-leg limit and short of the visit gap, plus repeated links): {Violations.Of(plans):0.##}.";
}
