using System.CommandLine;
using System.Text;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Formats;
using Dispatch.Planning;

namespace Dispatch.App;

internal static class DetourCommand
{
    private const double MostPercent = 1000;

    public static Command Create()
    {
        var file = new Argument<string>("SCENARIO") { Description = "The scenario file." };
        var chart = new Option<string>("--out") { Description = "The chart to write, as SVG. [default: none]", HelpName = "FILE" };
        var percents = new Option<double[]>("--percent")
        {
            Description = "The detours to try.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [.. DetourCurve.UsualPercents],
        };
        var (date, budgetOptions) = (StudiedDay.DateOption(), new BudgetOptions("detour", usualSeconds: 5));
        var command = new Command("detour", """
            Shows what each budget for detours buys: a day's worst-case loss against its extra distance.
            Example: dispatch detour scenario.json --out detour.svg
            """) { file, chart, percents, date };
        budgetOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var budget = budgetOptions.Read(parsed);
            double[] wanted = parsed.GetRequiredValue(percents);
            if (wanted.Where(percent => percent is not (>= 0 and <= MostPercent)).ToList() is [var wrong, ..])
            {
                throw new BadInputException(percents.Name, $"must be from 0 to {MostPercent}, not {wrong}");
            }

            OutputFile.Check(parsed.GetValue(chart));
            var day = StudiedDay.Of(ScenarioFile.Read(parsed.GetRequiredValue(file)), parsed.GetValue(date));
            var points = Screen.Of(parsed.InvocationConfiguration.Error).Working(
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
            ["Detour", "Mean km", "Worst-case loss", "Proven floor", "Plans"],
            points.Select(point => new[]
            {
                $"{point.DetourPercent}%", $"{point.MeanMetres / 1000:N1}", $"{point.WorstCaseLoss:N0}", $"{point.LossFloor:N0}",
                $"{point.Plans}",
            }));
        screen.Line(DayTable.LossMeaning);
    }
}
