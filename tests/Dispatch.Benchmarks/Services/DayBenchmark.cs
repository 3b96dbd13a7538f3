using System.CommandLine;
using Dispatch.App.Demo;
using Dispatch.Domain.Days;
using Dispatch.Platform.Events;
using Dispatch.Platform.Storage;
using MassTransit;

namespace Dispatch.Benchmarks;

/// <summary>Whole days of one vault, from the posts to the crews' last reports: what each stores and sends.</summary>
internal static class DayBenchmark
{
    // The acknowledgement, the departure and the return.
    private const int ReportsBesideStops = 3;

    public static Command Command()
    {
        var sites = new Option<int>("--sites") { DefaultValueFactory = _ => 100 };
        var days = new Option<int>("--days") { DefaultValueFactory = _ => 3 };
        var seconds = new Option<double>("--seconds") { Description = "The budget for planning a day", DefaultValueFactory = _ => 10 };
        var command = new Command("day", "Counts a day's bytes, events and messages.") { sites, days, seconds };
        command.SetAction((parsed, _) => Bench.OnceAsync(
            parsed.GetValue(seconds), bench => RunAsync(bench, Bench.Town("V", parsed.GetValue(sites), parsed.GetValue(days)))));
        return command;
    }

    private static async Task RunAsync(Bench bench, Scenario town)
    {
        await bench.StartAsync();
        using var api = bench.Client("V");
        var (rehearsal, messages) = (new Rehearsal(town, api, bench.Clock, _ => { }), new Tally());
        using var counting = bench.Get<IBus>().ConnectConsumeObserver(messages);
        await rehearsal.SetNetworkAsync(default);
        long before = await BytesAsync(bench);

        int reports = 0;
        foreach (var day in town.Days)
        {
            var plan = await rehearsal.PlayAsync(day, default);
            var crews = new Crews(town.Network, api, bench.Clock);
            await crews.TakeAsync(day.Date, new Mishaps(), default);
            await crews.DriveUntilAsync(NodaTime.Instant.MaxValue, default);
            reports += plan.Routes.Sum(route => route.Stops.Count + ReportsBesideStops);
        }

        await rehearsal.EndAsync(default);
        int events = await bench.Get<JournalReader>().ReadAsync("V").CountAsync(), days = town.Days.Count;
        long kilobytes = (await BytesAsync(bench) - before) / 1000;
        Console.WriteLine(
            $"A day: {kilobytes / days:N0} kB with indexes, {events / days} events, {messages.Count / days} messages, "
            + $"{reports / days} reports.");
    }

    private static async Task<long> BytesAsync(Bench bench)
    {
        var database = bench.Settings.Store.Database;
        await database.ScalarAsync("vacuum full", [], default);
        const string Sum = "select sum(pg_total_relation_size(relid))::bigint from pg_stat_user_tables";
        return (long)(await database.ScalarAsync(Sum, [], default))!;
    }

    private sealed class Tally : IConsumeObserver
    {
        private int _count;

        public int Count => _count;

        public Task PreConsume<T>(ConsumeContext<T> context)
            where T : class => Task.FromResult(Interlocked.Increment(ref _count));

        public Task PostConsume<T>(ConsumeContext<T> context)
            where T : class => Task.CompletedTask;

        public Task ConsumeFault<T>(ConsumeContext<T> context, Exception exception)
            where T : class => Task.CompletedTask;
    }
}
