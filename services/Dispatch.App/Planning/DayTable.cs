using Dispatch.Domain;
using Dispatch.Planning;

namespace Dispatch.App;

/// <summary>The table that <c>plan</c> and <c>demo</c> end with.</summary>
internal static class DayTable
{
    public const string LossMeaning =
        "Worst-case loss is what a robber expects who knows the lottery and the history, but not the draw, and commits to one link. "
        + "It does not cover one who waits at the vault's gate or on a street that many links share, or who follows a van.";

    private const int NamedUnserved = 10;

    public static void Write(Screen screen, IReadOnlyList<DayPlan> days)
    {
        screen.Table(
            ["Day", "Vehicles", "km", "Unserved", "Waivers", "Worst-case loss", "Proven floor", "Loss if known"], days.Select(Row));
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

        if (days.Any(day => day.WorstCaseLoss is not null))
        {
            screen.Line(LossMeaning);
        }
    }

    // With no lottery, a robber who knows the policy knows the plan.
    private static string[] Row(DayPlan day) =>
    [
        $"{day.Date:uuuu-MM-dd}", $"{day.Routes.Count}", $"{day.Metres / 1000.0:N1}", $"{day.Unserved.Count}", $"{day.Waivers.Count}",
        Cash(day.WorstCaseLoss ?? day.LossIfKnown), Cash(day.LossFloor), Cash(day.LossIfKnown),
    ];

    private static string Cash(double? amount) => amount is null ? "-" : $"{amount:N0}";
}
