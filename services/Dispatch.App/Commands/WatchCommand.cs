using System.CommandLine;
using Dispatch.Domain;
using Dispatch.Formats;

namespace Dispatch.App;

internal static class WatchCommand
{
    private const int MostDays = 10_000;

    public static Command Create()
    {
        var file = new Argument<string>("SCENARIO") { Description = "The scenario file." };
        var days = new Option<int>("--days") { Description = "How many days the robbers strike on.", DefaultValueFactory = _ => 60 };
        var (date, budgetOptions) = (StudiedDay.DateOption(), new BudgetOptions("day of each way of planning", usualSeconds: 0.5));
        var command = new Command("watch", """
            The watcher's test: what four robbers take when one day's demands are planned over and over in four ways.
            Example: dispatch watch scenario.json --days 60 --seconds 0.5
            """) { file, days, date };
        budgetOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var (budget, count) = (budgetOptions.Read(parsed), parsed.GetValue(days));
            if (count is < 1 or > MostDays)
            {
                throw new BadInputException(days.Name, $"must be from 1 to {MostDays}, not {count}");
            }

            var day = StudiedDay.Of(ScenarioFile.Read(parsed.GetRequiredValue(file)), parsed.GetValue(date));
            var carriers = Screen.Of(parsed.InvocationConfiguration.Error).Working(
                $"Planning the demands of {day.Date:uuuu-MM-dd} over and over",
                report => WatchersTest.Run(day, count, budget, report, cancellation));
            Show(Screen.Of(parsed.InvocationConfiguration.Output), carriers.Count > 0 ? carriers : throw new OperationCanceledException());
        }, CancellationToken.None));
        return command;
    }

    private static void Show(Screen screen, List<WatchedCarrier> carriers)
    {
        screen.Line($"Means a day over {carriers[0].Days} days. The last four columns are what each robber takes.");
        screen.Table(
            ["Planning", "km", "Waivers", "Yesterday's link", "Learns frequencies", "Knows the lottery", "Knows the draw"],
            carriers.Select(carrier => new[]
            {
                carrier.Name, $"{carrier.MeanMetres / 1000:N1}", $"{carrier.MeanWaivers:0.0}", $"{carrier.Takes.Yesterday:N0}",
                $"{carrier.Takes.Learner:N0}", $"{carrier.Takes.KnowsLottery:N0}", $"{carrier.Takes.KnowsDraw:N0}",
            }));
        screen.Line(
            "Each robber commits to one link. None waits at the vault's gate or on a street that many links share, or follows a van.");
    }
}
