using System.CommandLine;
using Dispatch.App.Demo;
using Dispatch.App.Hosting;
using Dispatch.App.Planning;
using Dispatch.App.Postgres;
using Dispatch.App.Samples;
using Dispatch.App.Sheets;
using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Plans;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Time;
using Dispatch.Publishing.Audit.Verification;
using NodaTime;

namespace Dispatch.App.Commands;

internal static class DemoCommand
{
    private static readonly Option<string?> ScenarioPath =
        new("--scenario") { Description = "The days to play. [default: a made-up city's week]", HelpName = "FILE" };
    private static readonly Option<double> Seconds = HostOptions.Seconds(usual: 3);
    private static readonly Option<string?> Out =
        new("--out") { Description = "Write the published plans here, as a plan file.", HelpName = "FILE" };
    private static readonly Option<bool> Exit = new("--exit") { Description = "Stop after the last day, instead of serving until Ctrl+C." };

    public static Command Create()
    {
        var command = new Command("demo", """
            Runs a scenario through the four services: posts each day's demands, closes it, plans and publishes it, fetches a
            driver's route, has the crews report, and verifies the history. The last day brings mishaps and an emergency. It runs
            on a rehearsal clock, and approves its own waivers.
            Example: dispatch demo --seconds 5 --out plan.json --exit
            """) { ScenarioPath, HostOptions.Data, HostOptions.Urls, Seconds, Out, Exit };
        MapOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var data = HostOptions.DataOf(parsed);
        var rabbitMq = HostOptions.RabbitMq;
        var budget = HostOptions.BudgetOf(parsed, Seconds);
        bool usualPort = !parsed.GetValue(Exit) && Loopback.IsFree(new Uri(HostOptions.UsualUrl).Port);
        var urls = HostOptions.UrlsOf(parsed) ?? [usualPort ? HostOptions.UsualUrl : "http://127.0.0.1:0"];
        var scenario = parsed.GetValue(ScenarioPath) is { } file
            ? parsed.ReadScenario(file)
            : SampleMachines.LeftToDispatch(SampleCity.Create());
        OutputFile.Check(parsed.GetValue(Out));

        var console = MapOptions.ConsoleOf(parsed);
        var roads = MapOptions.RoadsOf(parsed);
        var streets = roads is null && parsed.GetValue(ScenarioPath) is null ? new SampleStreets() : null;
        roads = streets is null ? roads : SampleStreets.Map;
        var keys = new TokenKeys(data);
        await using var store = await Stores.OpenAsync(HostOptions.Postgres, data, cancellation);
        if (await store.SetRehearsalAsideAsync(cancellation) is { } suffix)
        {
            Tell($"The earlier rehearsal in this store was set aside, in schemas that end in {suffix}.");
        }

        var start = scenario.Days is [var first, ..]
            ? Rehearsal.StartOf(scenario.Network, first.Date)
            : SystemClock.Instance.GetCurrentInstant();
        var clock = (RehearsalClock)await store.PrepareAsync(start, cancellation);
        var key = await keys.PublicKeyAsync(cancellation);
        var settings = new HostSettings(store, rabbitMq, clock, key, urls, budget)
        {
            Threads = Environment.ProcessorCount,
            AuditKeys = new(data),
        };
        await using var services = await RunningServices.StartAsync(settings, RunningServices.All, cancellation, console, streets, roads);
        using var api = new ApiClient(Loopback.Reach(services.Urls[0]), scenario.Network.Vault.Id, keys);
        Tell($"This is a rehearsal: the clock starts at {start} and skips ahead, and the demo approves its own waivers.");

        var rehearsal = new Rehearsal(scenario, api, clock, Tell)
        {
            Machines = parsed.GetValue(ScenarioPath) is null ? new(scenario.Network, api, Tell) : null,
        };
        bool hasMap = await rehearsal.SetNetworkAsync(cancellation);
        if (roads is not null && !hasMap)
        {
            Tell("The map is only drawn: the vault is not on it, or the scenario has other travel of its own. Legs get no paths.");
        }

        var plans = await PlayAsync(scenario, rehearsal, new DrivenDays(scenario.Network, api, clock, Tell), cancellation);
        var report = await HistoryAudit.VerifyAsync(store.Database, api.Vault, clock.GetCurrentInstant(), cancellation);
        AuditVerifyCommand.Lines(report).Prepend("The auditor replayed the history.").ToList().ForEach(Tell);
        if (parsed.GetValue(Out) is { } path)
        {
            PlanFile.Write(path, plans);
        }

        DayTable.Write(Screen.Of(System.Console.Error), scenario, plans);
        if (!parsed.GetValue(Exit))
        {
            Tell("One more day is left under way, for you to take part in.");
            var live = new LiveDay(scenario, api, rehearsal, clock);
            foreach (var person in await live.BeginAsync(cancellation))
            {
                console.DemoTokens[person.Role] = await api.TokenAsync(person);
            }

            Tell($"Serving until Ctrl+C. Open the console, and choose a role: {Loopback.Reach(services.Urls[0])}");
            _ = live.RunAsync(cancellation);
            await services.WaitAsync(cancellation);
        }

        return report.Faults.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static async Task<List<DayPlan>> PlayAsync(
        Scenario scenario, Rehearsal rehearsal, DrivenDays road, CancellationToken cancellation)
    {
        var plans = new List<DayPlan>();
        foreach (var (at, day) in scenario.Days.Index())
        {
            plans.Add(await rehearsal.PlayAsync(day, cancellation));
            await (scenario.Days.ElementAtOrDefault(at + 1) is { } next
                ? road.DriveAsync(plans[^1], next, cancellation)
                : road.DriveLastAsync(plans[^1], day, cancellation));
        }

        await rehearsal.EndAsync(cancellation);
        return plans;
    }

    private static void Tell(string line) => Screen.Of(System.Console.Error).Line(line);
}
