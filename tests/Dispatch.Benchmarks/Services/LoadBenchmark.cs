using System.CommandLine;
using System.Diagnostics;
using Dispatch.App.Demo;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using JasperFx.Events;
using Marten;

namespace Dispatch.Benchmarks;

/// <summary>The rush before the cut-off: every branch posts its demand with its own token.</summary>
internal static class LoadBenchmark
{
    private const int Vaults = 50;
    private const int Sites = 200;

    public static Command Command()
    {
        var clients =
            new Option<int[]>("--clients") { Description = "Requests in flight; a run for each", DefaultValueFactory = _ => [50, 1000] };
        var command = new Command("load", "Times 10,000 branches in 50 vaults as they post, beside bare Marten appends.") { clients };
        command.SetAction((parsed, _) => Bench.OnceAsync(seconds: 1, bench => RunAsync(bench, parsed.GetRequiredValue(clients))));
        return command;
    }

    private static async Task RunAsync(Bench bench, int[] clients)
    {
        await bench.StartAsync(ServiceNames.Intake);
        ApiClient[] vaults = [.. Enumerable.Range(0, Vaults).Select(vault => bench.Client($"V{vault}"))];
        foreach (var api in vaults)
        {
            await new Rehearsal(Bench.Town(api.Vault, Sites, days: 0), api, bench.Clock, _ => { }).SetNetworkAsync(default);
        }

        await using var bare = DocumentStore.For(options =>
        {
            options.Connection(bench.Settings.Store.Database);
            (options.DatabaseSchemaName, options.Events.StreamIdentity) = ("bare", StreamIdentity.AsString);
            options.Events.AppendMode = EventAppendMode.Quick;
        });
        await bare.Storage.ApplyAllConfiguredChangesToDatabaseAsync();

        // Each is run once unmeasured, which also makes the tokens.
        await TimeAsync(Vaults, AppendAsync);
        await TimeAsync(clients.Max(), post => PostAsync(post, day: 0));
        Console.WriteLine(
            "| 10,000 of | in flight | seconds | a second | 99th percentile | of bare |\n| --- | ---: | ---: | ---: | ---: | ---: |");
        var appends = await TimeAsync(Vaults, AppendAsync);
        Print("bare Marten appends", Vaults, appends);
        foreach (var (run, inFlight) in clients.Index())
        {
            Print("posts", inFlight, await TimeAsync(inFlight, post => PostAsync(post, day: run + 1)));
        }

        void Print(string what, int inFlight, (double Seconds, double Percentile) run) => Console.WriteLine(
            $"| {what} | {inFlight} | {run.Seconds:0.0} | {Vaults * Sites / run.Seconds:N0} | {run.Percentile:0} ms "
            + $"| {appends.Seconds / run.Seconds:0.00} |");

        // Any answer but 200 throws, and ends the run.
        Task PostAsync(int post, int day)
        {
            var (api, site) = (vaults[post % Vaults], $"B{(post / Vaults) + 1}");
            return api.SendAsync(
                api.As(Role.Branch, site), HttpMethod.Put, ApiClient.Day(Bench.Monday.PlusDays(day), "demands", site),
                    new { deliver = post + 1 }, default);
        }

        async Task AppendAsync(int post)
        {
            await using var session = bare.LightweightSession();
            session.Events.Append($"V{post % Vaults}", new BarePost("2027-01-04", $"B{(post / Vaults) + 1}", post + 1));
            await session.SaveChangesAsync();
        }
    }

    private static async Task<(double Seconds, double Percentile)> TimeAsync(int inFlight, Func<int, Task> send)
    {
        var (milliseconds, whole) = (new double[Vaults * Sites], Stopwatch.StartNew());

        // With as many clients as vaults, each keeps to one stream, so bare appends never wait for each other.
        await Task.WhenAll(Enumerable.Range(0, inFlight).Select(client => Task.Run(async () =>
        {
            for (int post = client; post < milliseconds.Length; post += inFlight)
            {
                long start = Stopwatch.GetTimestamp();
                await send(post);
                milliseconds[post] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            }
        })));
        return (whole.Elapsed.TotalSeconds, milliseconds.Order().ElementAt(milliseconds.Length * 99 / 100));
    }

    private sealed record BarePost(string Date, string Site, decimal Deliver);
}
