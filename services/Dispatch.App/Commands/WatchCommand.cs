using System.CommandLine;
using Dispatch.App.Analyses;
using Dispatch.App.Planning;
using Dispatch.App.Terminal;
using Dispatch.Domain;
using Dispatch.Domain.Input;

namespace Dispatch.App.Commands;

internal static class WatchCommand
{
    private const int MostDays = 10_000;

    public static Command Create()
    {
        var studied = new StudiedDay();
        var days = new Option<int>("--days") { Description = "How many days the robbers strike on.", DefaultValueFactory = _ => 60 };
        var budgetOptions = new BudgetOptions("day of each way of planning", usualSeconds: 0.5);
        var command = new Command("watch", """
            The watcher's test: what robbers take when one day's demands are planned over and over in four ways, and whether
            their real takes at kerbs, in streets and on links bear the reported losses out.
            Example: dispatch watch scenario.json --roads city.osm.pbf --days 60 --seconds 0.5
            """) { days };
        studied.AddTo(command);
        budgetOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(async () =>
        {
            var budget = budgetOptions.Read(parsed);
            int count = parsed.GetValue(days);
            if (count is < 1 or > MostDays)
            {
                throw new BadInputException(days.Name, $"must be from 1 to {MostDays}, not {count}");
            }

            var progress = Screen.Of(parsed.InvocationConfiguration.Error);
            var day = await studied.ReadAsync(parsed, progress, cancellation);
            var carriers = progress.Working(
                $"Planning the orders of {day.Date:uuuu-MM-dd} over and over",
                report => WatchersTest.Run(day, count, budget, report, cancellation));
            Show(Screen.Of(parsed.InvocationConfiguration.Output), carriers.Count > 0 ? carriers : throw new OperationCanceledException());
        }, CancellationToken.None));
        return command;
    }

    private static void Show(Screen screen, List<WatchedCarrier> carriers)
    {
        screen.Line($"Means a day over {carriers[0].Days} days. The last four columns are the ambush loss, by what the robbers know.");
        screen.Table(
            ["Planning", "km", "Waivers", "Copies yesterday", "Learns frequencies", "Knows the lottery", "Knows the draw"],
            carriers.Select(carrier => new[]
            {
                carrier.Name, $"{carrier.MeanMetres / 1000:N1}", $"{carrier.MeanWaivers:0.0}", $"{carrier.Takes.Yesterday:N0}",
                $"{carrier.Takes.Learner:N0}", $"{carrier.Takes.KnowsLottery:N0}", $"{carrier.Takes.KnowsDraw:N0}",
            }));
        screen.Line(DayTable.LossMeaning);
        screen.Line("");
        ShowRealTakes(screen, carriers[^1]);
    }

    private static void ShowRealTakes(Screen screen, WatchedCarrier lottery)
    {
        screen.Line("Under the lottery, each robber waited at the target reported as the likeliest. After ± comes a standard error.");
        screen.Table(
            ["Robber", "Reported", "Taken on the days driven", $"Taken in {RealTakes.DrawsADay:N0} draws a day", "Borne out"],
            lottery.Real.Select(real => new[]
            {
                DomainJson.NameOf(real.Robber), $"{real.Reported:N0}", Text(real.Driven), Text(real.Drawn), real.IsBorneOut ? "yes" : "NO",
            }));
        screen.Line(lottery.Real.All(real => real.IsBorneOut)
            ? "The real takes bear the reported losses out."
            : $"The real takes do not bear the reported losses out: they differ by over {RealTakes.MostStandardErrors} standard errors.");
        if (lottery.ThinDays > 0)
        {
            screen.Line($"The lottery was thin on {lottery.ThinDays} of {lottery.Days} days. More --seconds would lower its losses.");
        }
    }

    private static string Text(Estimate estimate) => $"{estimate.Mean:N0} ± {estimate.StandardError:N0}";
}
