using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;

namespace Dispatch.App.Planning;

/// <summary>The table that <c>plan</c> and <c>demo</c> end with.</summary>
internal static class DayTable
{
    public const string LossMeaning =
        "Ambush loss weighs together what robbers expect who know the lottery and the history, but not the draw: one at a kerb, "
        + "one on a link and, with a map, one in a street. It does not cover a robber who follows a van, waits all day at a kerb or in "
        + "a street, strikes inside a branch or in the guarded circle round the vault, or learns the draw.";

    private const string LinkLossMeaning =
        "Worst-case loss is what a robber expects who commits to one link. It does not cover one at a kerb or in a street.";

    private const int NamedUnserved = 10;

    public static void Write(Screen screen, Scenario scenario, IReadOnlyList<DayPlan> days)
    {
        // The papers' methods know only the link robber.
        bool hasAmbushLoss = days.All(day => day.AmbushLoss is not null);
        string loss = hasAmbushLoss ? "Ambush loss" : "Worst-case loss";
        screen.Table(
            ["Day", "Vans", "km", "Unserved", "Waivers", loss, "Proven floor", "Loss if known"],
            days.Select(day => Row(day, hasAmbushLoss ? AmbushLosses(day) : LinkLosses(day))));
        DutyTable.Write(screen, scenario, days);
        var unserved =
            days.SelectMany(day => day.Unserved.Select(site => $"{day.Date:uuuu-MM-dd} {site.Site} is unserved: {site.Reason}")).ToList();
        unserved.Take(NamedUnserved).ToList().ForEach(screen.Line);
        if (unserved.Count > NamedUnserved)
        {
            screen.Line($"The plan gives the reason for {unserved.Count - NamedUnserved} more.");
        }

        if (days.Any(day => day.Travel == TravelSource.StraightLine))
        {
            screen.Line("Travel is a straight-line estimate, not road distances.");
        }

        screen.Line(hasAmbushLoss ? LossMeaning : LinkLossMeaning);
    }

    public static string Cash(double? amount) => amount is null ? "-" : $"{amount:N0}";

    private static string[] Row(DayPlan day, double?[] losses) =>
    [
        $"{day.Date:uuuu-MM-dd}", $"{day.Routes.DistinctBy(route => route.Vehicle).Count()}", $"{day.Metres / 1000.0:N1}",
        $"{day.Unserved.Count}", $"{day.Waivers.Count}", .. losses.Select(Cash),
    ];

    private static double?[] AmbushLosses(DayPlan day) => [day.AmbushLoss, day.AmbushFloor(), day.AmbushLossIfKnown];

    // With no lottery, a robber who knows the policy knows the plan.
    private static double?[] LinkLosses(DayPlan day) => [day.WorstCaseLoss ?? day.LossIfKnown, day.LossFloor, day.LossIfKnown];
}
