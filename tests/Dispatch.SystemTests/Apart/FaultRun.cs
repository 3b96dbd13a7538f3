using Dispatch.App.Demo;
using Dispatch.Domain.Days;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing;
using Dispatch.Publishing.Audit.Verification;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>
/// Several vaults post and close their days while each part is killed in turn. The seed fixes the order of the kills, the closing that
/// each follows and by how long. How the processes interleave is left to the machine.
/// </summary>
internal sealed class FaultRun(IBreakable system)
{
    private readonly List<Fault> _faults = [];
    private int _closings;

    /// <returns>What was done, in a line.</returns>
    public async Task<string> RunAsync(int leastKills)
    {
        int seed = FaultSettings.Seed;
        int vaults = FaultSettings.IsLong ? 10 : 3;
        int days = (FaultSettings.VaultDays + vaults - 1) / vaults;
        var (random, parts) = (new Random(seed), new List<string>());
        while (parts.Count < leastKills)
        {
            parts.AddRange(system.Parts.OrderBy(_ => random.Next()));
        }

        int[] after = [.. Enumerable.Range(1, vaults * days).OrderBy(_ => random.Next()).Take(parts.Count).Order()];
        _faults.AddRange(after.Zip(parts, (closing, part) => new Fault(closing, part, TimeSpan.FromMilliseconds(random.Next(600)))));
        var towns = Enumerable.Range(1, vaults).Select(vault => SecretTown.Json($"fault-{vault}", days)).ToList();
        await foreach (var task in Task.WhenEach([StrikeAsync(), .. towns.Select(WorkAsync)]))
        {
            await task;
        }

        await using var store = await system.OpenStoreAsync();
        foreach (var town in towns.Select(json => ScenarioFile.Parse(json)))
        {
            await CheckAsync(store, town);
        }

        var verify = await system.CommandAsync("audit", "verify", "--vault", "fault-1", "--data", system.Data.Root);
        verify.ExitCode.ShouldBe(0, verify.Results + verify.Errors);
        (await new ParkedMessages(store.Database).ListAsync(default)).Where(message => !message.Released).ShouldBeEmpty();
        return $"Seed {seed}: {vaults * days} vault-days, {_faults.Count} kills ({string.Join(", ", _faults.Select(fault => fault.Part))})";
    }

    private async Task StrikeAsync()
    {
        foreach (var fault in _faults)
        {
            await fault.Due.Task;
            fault.Imminent.SetResult();
            await Task.Delay(fault.Delay);
            await system.CrashAsync(fault.Part);
        }
    }

    private async Task WorkAsync(string json)
    {
        var town = ScenarioFile.Parse(json);
        using var api = new ApiClient(system.Url, town.Network.Vault.Id, new TokenKeys(system.Data));
        await api.InsistAsync(api.As(Role.Dispatcher), HttpMethod.Put, "", SecretTown.NetworkOf(json));
        foreach (var (index, day) in town.Days.Index())
        {
            foreach (var demand in day.Demands)
            {
                await api.InsistAsync(
                    api.As(Role.Branch, demand.Site), HttpMethod.Put, ApiClient.Day(day.Date, "demands", demand.Site), demand);
            }

            // The work may not outrun the faults, so that each of them strikes while days are on their way.
            int closing = Interlocked.Increment(ref _closings);
            foreach (var fault in _faults.Where(fault => fault.Closing <= closing))
            {
                fault.Due.TrySetResult();
                await fault.Imminent.Task;
            }

            await api.InsistAsync(api.As(Role.Dispatcher), HttpMethod.Post, ApiClient.Day(day.Date, "close"));
            await (index > 0 ? api.PublishedAsync(town.Days[index - 1].Date) : Task.CompletedTask);
        }

        await api.PublishedAsync(town.Days[^1].Date);
    }

    private static async Task CheckAsync(Store store, Scenario town)
    {
        string vault = town.Network.Vault.Id;
        var events = await new JournalReader(store.Database).ReadAsync(vault).Select(PublishingEvents.Schema.Open).ToListAsync();
        var (received, published) = (events.OfType<DayReceived>().OrderBy(day => day.Date), events.OfType<RoutesPublished>().ToList());

        received.SelectMany(day => day.Demands.Select(demand => (day.Date, demand)))
            .ShouldBe(town.Days.SelectMany(day => day.Demands.Select(demand => (day.Date, demand))));
        published.Select(day => day.Date).ShouldBe(town.Days.Select(day => day.Date));
        PlanFileChecker.Check(town, [.. published.Select(day => day.Plan)]).SelectMany(day => day.Faults).ShouldBeEmpty();
        var report = await HistoryAudit.VerifyAsync(store.Database, vault, SystemClock.Instance.GetCurrentInstant(), default);
        report.Faults.ShouldBeEmpty();
        report.DaysChecked.ShouldBe(town.Days.Count);
    }

    private sealed record Fault(int Closing, string Part, TimeSpan Delay)
    {
        public TaskCompletionSource Due { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Imminent { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
