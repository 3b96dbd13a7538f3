using System.CommandLine;
using System.Diagnostics;
using Dispatch.Api.Audit;
using Dispatch.Contracts;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Events;
using Dispatch.Publishing;
using NodaTime;
using RabbitMQ.Client;

namespace Dispatch.Benchmarks;

/// <summary>Every vault reaches its cut-off in the same second, and has its day planned as a lottery.</summary>
internal static class CutOffBenchmark
{
    private const int SendersPerVault = 20;
    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(30);

    // Long enough to give every vault its new cut-off.
    private static readonly Duration Notice = Duration.FromSeconds(5);

    public static Command Command()
    {
        var vaults = new Option<int>("--vaults") { DefaultValueFactory = _ => 50 };
        var sites = new Option<int>("--sites") { Description = "Of each vault", DefaultValueFactory = _ => 100 };
        var seconds = new Option<double>("--seconds") { Description = "The budget for planning a day", DefaultValueFactory = _ => 10 };
        var command = new Command("cut-off", "Times many vaults that plan at once, with the services apart.") { vaults, sites, seconds };
        command.SetAction((parsed, _) =>
            ManyVaults.RunAsync(parsed.GetValue(vaults), parsed.GetValue(sites), parsed.GetValue(seconds), RunAsync));
        return command;
    }

    private static async Task RunAsync(ManyVaults vaults)
    {
        await vaults.SetNetworksAsync(Policy.Lottery, vault => vault);
        await Requests.PrepareAsync(vaults.Posts(vaults.Now.Date), SendersPerVault);

        var soon = vaults.Now + Notice;
        var cutOff = ClockTime.At(soon.Hour, soon.Minute, soon.Second);
        await vaults.SetNetworksAsync(Policy.Lottery, vault => vault with { CutOff = cutOff });
        var before = Usage.Of(vaults.Deployment);
        var (longest, waitedSeconds) = await WatchQueueAsync(vaults);
        var used = Usage.Since(before, vaults.Deployment);

        var reader = new JournalReader(vaults.Store.Database);
        var histories = await Task.WhenAll(vaults.Clients.Select(api => reader.ReadAsync(api.Vault).ToListAsync().AsTask()));
        PrintSteps(histories, soon.ToInstant() - Duration.FromNanoseconds(soon.NanosecondOfSecond));
        Console.WriteLine($"\nOptimization's queue held at most {longest} searches.");
        Console.WriteLine($"A vault's searches waited in it for {waitedSeconds / histories.Length:0} s in all, on average.");
        PrintTroubles([.. histories.SelectMany(history => history).Select(PublishingEvents.Schema.Open)]);
        Usage.Print("planning", used);
    }

    /// <summary>Returns once every plan is drawn. The queue's length, summed over time, is the time that its messages waited.</summary>
    private static async Task<(uint Longest, double WaitedSeconds)> WatchQueueAsync(ManyVaults vaults)
    {
        var brokers = new ConnectionFactory { Uri = new(vaults.Deployment.Broker.ConnectionString) };
        await using var broker = await brokers.CreateConnectionAsync();
        await using var channel = await broker.CreateChannelAsync();
        using var giveUp = new CancellationTokenSource(Patience);
        using var glances = new PeriodicTimer(Glance);
        var sinceGlance = Stopwatch.StartNew();
        uint longest = 0;
        double waitedSeconds = 0;
        while (await glances.WaitForNextTickAsync(giveUp.Token) && !await vaults.AreDrawnAsync())
        {
            uint waiting = await channel.MessageCountAsync(Queues.Of(typeof(ThreatAssessed)).Queue);
            longest = Math.Max(longest, waiting);
            waitedSeconds += waiting * sinceGlance.Elapsed.TotalSeconds;
            sinceGlance.Restart();
        }

        return (longest, waitedSeconds);
    }

    private static void PrintSteps(List<ChainedEvent>[] histories, Instant cutOff)
    {
        Console.WriteLine("| seconds after the cut-off | first vault | median | last vault |\n| --- | ---: | ---: | ---: |");
        foreach (string step in (string[])["day-closed", "planning-started", "plan-drawn"])
        {
            var moments = histories.Select(history => history.First(stored => stored.Type == step).At);
            double[] seconds = [.. moments.Select(moment => (moment - cutOff).TotalSeconds).Order()];
            Console.WriteLine($"| {step} | {seconds[0]:0.0} | {seconds[seconds.Length / 2]:0.0} | {seconds[^1]:0.0} |");
        }
    }

    private static void PrintTroubles(List<object?> events)
    {
        Console.WriteLine($"Days published: {events.OfType<RoutesPublished>().Count()}");
        Console.WriteLine($"Plannings started again: {events.OfType<PlanningStarted>().Count(started => started.Attempt > 1)}");
        Console.WriteLine($"Lotteries refused: {events.OfType<LotteryRefused>().Count()}");
        var alerts = events.OfType<AlertRaised>().CountBy(alert => alert.Kind).Select(kind => $"{kind.Value} {kind.Key}");
        Console.WriteLine($"Alerts: {string.Join(", ", alerts.DefaultIfEmpty("none"))}");
    }
}
