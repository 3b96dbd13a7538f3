using System.CommandLine;
using Dispatch.App.Sheets;
using Dispatch.Machines.Forecasts;

namespace Dispatch.Benchmarks;

/// <summary>Forecasts from days in a file's past, beside the median of the last 26 like weekdays. Gaps are not scored; zeros are.</summary>
internal static class ForecastBenchmark
{
    private const int DaysAhead = 56;
    private const int Weeks = 26;

    public static Command Command()
    {
        var input = new WithdrawalsInput();
        var origins = new Option<int[]>("--origins")
        {
            Description = "How many of the file's days each forecast is given.",
            Required = true,
            AllowMultipleArgumentsPerToken = true,
        };
        var command = new Command("forecast", "Scores the forecast of withdrawals.") { origins };
        input.AddTo(command);
        command.SetAction(parsed =>
        {
            var all = input.Read(parsed, mostDays: 10 * 366).Past;
            var scores = parsed.GetRequiredValue(origins).ToDictionary(origin => origin, origin => Scores(all, origin).ToList());
            Console.WriteLine("| days given | error | the median's | ratio | in the band |");
            foreach (var (origin, days) in scores)
            {
                Show($"{origin}", days);
            }

            Show("all", [.. scores.Values.SelectMany(days => days)]);
        });
        return command;
    }

    private static void Show(string name, List<Score> days)
    {
        double error = days.Average(day => day.Error);
        double ofMedian = days.Average(day => day.MediansError);
        double inBand = days.Count(day => day.IsInBand) / (double)days.Count;
        Console.WriteLine($"| {name} | {error:0.000} | {ofMedian:0.000} | {error / ofMedian:0.000} | {inBand:0.0%} |");
    }

    private static IEnumerable<Score> Scores(Withdrawals all, int origin)
    {
        var forecasts = Forecaster.Forecast(all.Slice(0, origin), DaysAhead, []);
        return from site in all.BySite.Index()
               from ahead in Enumerable.Range(0, Math.Min(DaysAhead, all.Days - origin))
               let actual = site.Item[origin + ahead]
               let median = MedianOfLikeDays(site.Item, origin, (origin + ahead) % 7)
               where !double.IsNaN(actual) && median is not null
               let day = forecasts[site.Index][ahead]
               select new Score(Math.Abs(actual - day.P50), Math.Abs(actual - median!.Value), actual >= day.P10 && actual <= day.P90);
    }

    private static double? MedianOfLikeDays(double[] amounts, int origin, int weekday)
    {
        var days = Enumerable.Range(0, origin).Where(day => day % 7 == weekday).TakeLast(Weeks);
        double[] known = [.. days.Select(day => amounts[day]).Where(amount => !double.IsNaN(amount)).Order()];
        return known.Length == 0 ? null : (known[known.Length / 2] + known[(known.Length - 1) / 2]) / 2;
    }

    private sealed record Score(double Error, double MediansError, bool IsInBand);
}
