using System.CommandLine;
using System.Globalization;
using Dispatch.App.Sheets;
using Dispatch.Domain.Input;
using Dispatch.Formats.Disk;
using Dispatch.Machines.Forecasts;
using Dispatch.Sheets.Exports;

namespace Dispatch.App.Commands;

internal static class ForecastCommand
{
    private static readonly string[] Headings = ["site", "date", "mean", "p10", "p50", "p90"];

    public static Command Create()
    {
        var input = new WithdrawalsInput();
        var days = new Option<int>("--days") { Description = "How many days after the file's last.", Required = true };
        var output = new Option<string>("--out") { Description = "The CSV file to write. [default: standard output]", HelpName = "FILE" };
        var command = new Command("forecast", """
            Forecasts each cash machine's daily withdrawals, with the band that holds eight days in ten.
            Example: dispatch forecast withdrawals.csv --days 28 --out forecast.csv
            """) { days, output };
        input.AddTo(command);
        command.SetAction(parsed =>
        {
            int count = parsed.GetValue(days);
            if (count is < 1 or > Forecaster.MostDaysAhead)
            {
                throw new BadInputException(days.Name, $"must be from 1 to {Forecaster.MostDaysAhead}, not {count}");
            }

            OutputFile.Check(parsed.GetValue(output), inputs: [input.PathOf(parsed)]);
            var holidays = input.HolidaysOf(parsed);
            var (sites, past) = input.Read(parsed, Forecaster.DaysRemembered);
            var forecasts = Forecaster.Forecast(past, count, holidays);
            var lines = sites.SelectMany((site, index) => forecasts[index].Select((day, ahead) =>
                new object?[] { site, past.End.PlusDays(ahead), Rounded(day.Mean), Rounded(day.P10), Rounded(day.P50), Rounded(day.P90) }));
            OutputFile.Write(parsed.GetValue(output), stream => CsvExport.Write(stream, Headings, lines, forExcel: false));
            return ExitCode.Done;
        });
        return command;
    }

    // A file may count in thousands or millions, so small figures keep more decimals.
    private static string Rounded(double amount) => amount.ToString(amount < 100 ? "0.####" : "0.##", CultureInfo.InvariantCulture);
}
