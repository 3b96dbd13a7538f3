using System.CommandLine;
using System.Diagnostics;
using Dispatch.App.Demo;
using Dispatch.Domain.Days;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;

namespace Dispatch.Benchmarks;

/// <summary>Starting a day, from the close until its planning is under way, in a young store and in an old one by turns.</summary>
internal static class YearsBenchmark
{
    private const int WarmUpDays = 10;
    private const int TimedDays = 31;

    public static Command Command()
    {
        var data =
            new Option<string>("--data") { Description = "Where the two stores are made, and kept for the next run", Required = true };
        var sites = new Option<int>("--sites") { DefaultValueFactory = _ => 135 };
        var command = new Command("years", "Times the start of a day after a week of history and after ten years.") { data, sites };
        command.SetAction(async (parsed, _) =>
        {
            var town = Bench.Town("V", parsed.GetValue(sites), days: 7);
            string folder = Path.Combine(parsed.GetRequiredValue(data), $"{town.Network.Sites.Count}-sites");
            await using var young = await Bench.OpenAsync(Path.Combine(folder, "week"), seconds: 0.2);
            await using var old = await Bench.OpenAsync(Path.Combine(folder, "years"), seconds: 0.2);
            await RunAsync(town,
                [(young, await LongHistory.MakeAsync(young, town, weeks: 1)), (old, await LongHistory.MakeAsync(old, town, weeks: 522))]);
        });
        return command;
    }

    private static async Task RunAsync(Scenario town, (Bench Bench, Calendar Calendar)[] stores)
    {
        // With no Risk, nothing competes for the cores, and each day stays in planning until it is cancelled.
        await Task.WhenAll(stores.Select(store => store.Bench.StartAsync(ServiceNames.Intake, ServiceNames.Publishing)));
        var (clients, times) = (stores.Select(store => store.Bench.Client("V")).ToList(), stores.Select(_ => new List<double>()).ToList());
        for (int turn = 1; turn <= WarmUpDays + TimedDays; turn++)
        {
            foreach (var (index, (bench, calendar)) in stores.Index())
            {
                var (api, day) = (clients[index], town.Days[0] with { Date = calendar.LastClosed!.Value.PlusDays(turn) });
                await bench.PostAsync(api, town.Network, day);
                var clock = Stopwatch.StartNew();
                await Bench.CloseAsync(api, day.Date, "open", "waiting");
                times[index].Add(clock.Elapsed.TotalMilliseconds);
                await api.SendAsync(
                    api.As(Role.Dispatcher), HttpMethod.Post, ApiClient.Day(day.Date, "cancellation"), new { reason = "Timed." }, default);
            }
        }

        double[] medians = [.. times.Select(all => all.Skip(WarmUpDays).Order().ElementAt(TimedDays / 2))];
        Console.WriteLine($"| days before | median of {TimedDays} starts | ratio |\n| ---: | ---: | ---: |");
        foreach (var (store, median) in stores.Zip(medians))
        {
            Console.WriteLine($"| {store.Calendar.Closings} | {median:0.0} ms | {median / medians[0]:0.00} |");
        }
    }
}
