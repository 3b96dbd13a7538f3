using System.CommandLine;
using System.Text;
using Dispatch.App.Analyses;
using Dispatch.App.Planning;
using Dispatch.App.Terminal;
using Dispatch.Contracts;
using Dispatch.Domain.Input;
using Dispatch.Formats.Disk;
using Dispatch.Planning.Analyses;

namespace Dispatch.App.Commands;

internal static class DetourCommand
{
    private const double MostPercent = 1000;

    public static Command Create()
    {
        var studied = new StudiedDay();
        var chart = new Option<string>("--out") { Description = "The chart to write, as SVG. [default: none]", HelpName = "FILE" };
        var percents = new Option<double[]>("--percent")
        {
            Description = "The detours to try.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [.. DetourCurve.UsualPercents],
        };
        var budgetOptions = new BudgetOptions("detour", usualSeconds: 5);
        var command = new Command("detour", """
            Shows what each budget for detours buys: a day's ambush loss against its extra distance.
            Example: dispatch detour scenario.json --roads city.osm.pbf --out detour.svg
            """) { chart, percents };
        studied.AddTo(command);
        budgetOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(async () =>
        {
            var budget = budgetOptions.Read(parsed);
            double[] wanted = parsed.GetRequiredValue(percents);
            if (wanted.Where(percent => percent is not (>= 0 and <= MostPercent)).ToList() is [var wrong, ..])
            {
                throw new BadInputException(percents.Name, $"must be from 0 to {MostPercent}, not {wrong}");
            }

            OutputFile.Check(parsed.GetValue(chart));
            var progress = Screen.Of(parsed.InvocationConfiguration.Error);
            var day = await studied.ReadAsync(parsed, progress, cancellation);
            var points = progress.Working(
                $"Finding the shortest plan for {day.Date:uuuu-MM-dd}",
                report => DetourCurve.Trace(day, wanted, budget, report, cancellation));
            if (points.Count == 0)
            {
                throw new OperationCanceledException();
            }

            Show(Screen.Of(parsed.InvocationConfiguration.Output), points);
            if (parsed.GetValue(chart) is { } path)
            {
                OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(DetourChart.Of(day, points).ToSvg())));
            }
        }, CancellationToken.None));
        return command;
    }

    private static void Show(Screen screen, List<DetourPoint> points)
    {
        screen.Table(
            ["Detour", "Mean km", "Ambush loss", "Proven floor", "Kerb", "Street", "Link", "Plans"],
            points.Select(point => new[]
            {
                $"{point.DetourPercent}%", $"{point.MeanMetres / 1000:N1}", $"{point.AmbushLoss:N0}", $"{point.AmbushFloor:N0}",
                DayTable.Cash(point.KerbLoss), DayTable.Cash(point.StreetLoss), $"{point.WorstCaseLoss:N0}", $"{point.Plans}",
            }));
        screen.Line(DayTable.LossMeaning);
    }
}
