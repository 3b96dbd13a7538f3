using Dispatch.Api.Demands;
using Dispatch.App.Demo;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Audit.Verification;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class ProposalTests(SharedSystem system)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_proposal_left_alone_is_ordered_in_secret_at_the_cut_off_and_its_delivery_comes_back_as_corrected()
    {
        using var vault = await MachinesAsync(sites: 2);
        var api = vault.Api;
        var date = vault.Date();
        (await api.UploadAsync(date, ("B1", 2000), ("B2", 48_000)))["added"].ShouldBe("42");
        (await api.UploadAsync(date, ("B1", 2000), ("B2", 48_000)))["unchanged"].ShouldBe("42");

        var machines = (await api.ProposeAsync()).Machines;
        machines.Select(machine => machine.State).ShouldBe([MachineState.Proposed, MachineState.Lasts]);
        (machines[0].Proposal.Reason, machines[0].Deliver).ShouldBe((ProposalReason.RunsDry, 45_000));
        await ShouldBeHiddenAsync(vault);

        system.Dispatch.SkipTo(date, 7);
        var route = (await api.PlanOnceAsync(date, "published")).Plan.Routes.ShouldHaveSingleItem();
        route.Stops.ShouldHaveSingleItem().Site.ShouldBe("B1");
        await ShouldBeHiddenAsync(vault);

        // On its way, the delivery counts already. The day's withdrawals are forecast.
        async Task<double> BalanceAsync() => (await api.ProposeAsync()).Machines[0].Balance.Value;
        (await BalanceAsync()).ShouldBe(43_000, tolerance: 300);
        system.Dispatch.SkipTo(date, 9);
        await vault.DriverAsync(Put, 0, route.Vehicle, "/stops/B1", new { start = "08:10", delivered = 45_000 });
        await vault.DriverAsync(Put, 0, route.Vehicle, "/stops/B1", new { start = "08:10", delivered = 40_000, revision = 1 });
        await Eventually.GetAsync(BalanceAsync, balance => Math.Abs(balance - 38_000) < 300);

        system.Dispatch.SkipTo(date, 17, 1);
        (await api.GetAsync(api.As(Role.Auditor), ApiClient.Day(date, "demands"), Token)).GetArrayLength().ShouldBe(1);
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task A_dispatcher_edits_or_declines_a_proposal_and_a_post_wins_over_any()
    {
        using var vault = await MachinesAsync(sites: 4);
        var api = vault.Api;
        var date = vault.Date();
        await api.UploadAsync(date, ("B1", 2000), ("B2", 2000), ("B3", 2000));

        (await api.AcceptAsync(date, "B1", 12_345)).Refusal.ShouldBe((409, "not-whole-cassettes"));
        (await api.AcceptAsync(date, "B4", 5000)).Refusal.ShouldBe((404, "no-demand"));
        (await api.AcceptAsync(date, "B1", 20_000)).Status.ShouldBe(204);
        (await api.AcceptAsync(date, "B2", 20_000)).Status.ShouldBe(204);
        await api.PostDemandAsync(date, "B2", 777);
        (await api.AcceptAsync(date, "B2", 25_000)).Refusal.ShouldBe((409, "post-wins"));
        await vault.DispatcherAsync(Delete, 0, "demands/B3");
        (await api.CallAsync(api.As(Role.Integration), Put, "/machines/B1/balance", new { balance = 50_001 })).Status.ShouldBe(400);
        (await api.CallAsync(api.As(Role.Integration), Put, "/machines/B1/balance", new { balance = 30_000 })).Status.ShouldBe(204);

        (await api.ProposeAsync()).Machines.Select(machine => (machine.State, machine.Deliver)).ShouldBe(
            [(MachineState.Accepted, 20_000), (MachineState.Posted, 777), (MachineState.Declined, null), (MachineState.NoBalance, null)]);

        // A close that is taken back gives the proposals back, and a refusal can be thought better of.
        await api.CloseAsync(date);
        await api.PlanOnceAsync(date, "published");
        await vault.DispatcherAsync(Post, 0, "reopening", new { reason = "One more machine" });
        await api.DecideAsync(api.As(Role.Approver), date, "approval");
        await Eventually.GetAsync(() => api.AcceptAsync(date, "B3", 10_000), answer => answer.Status == 204);
        (await vault.DispatcherAsync(Get, 0, "demands")).Body.EnumerateArray().Select(demand => demand.GetProperty("deliver").GetDecimal())
            .ShouldBe([20_000, 777, 10_000]);

        await vault.DispatcherAsync(Delete, 0, "demands/B2");
        var withdrawn = (await api.ProposeAsync()).Machines[1];
        (withdrawn.State, withdrawn.Proposal).ShouldBe((MachineState.Declined, null));
    }

    [Fact]
    public async Task Todays_balance_sent_again_is_no_news_and_the_audit_finds_one_that_was_changed_in_the_store()
    {
        using var vault = await MachinesAsync(sites: 1);
        var api = vault.Api;
        var cancellation = TestContext.Current.CancellationToken;
        var database = system.Dispatch.Store.Database;
        string sheet = $"site,date,balance\nB1,{vault.Date():uuuu-MM-dd},2000";
        (await api.CallAsync(api.As(Role.Integration), Post, "/imports/withdrawals", sheet))["added"].ShouldBe("1");
        system.Dispatch.SkipTo(vault.Date(), 6, 30);
        (await api.CallAsync(api.As(Role.Integration), Post, "/imports/withdrawals", sheet))["unchanged"].ShouldBe("1");

        const string Tampering =
            "update intake.mt_events set data = jsonb_set(data, '{days,0,reading,cash}', $2::jsonb) where stream_id = $1";
        await database.ScalarAsync(Tampering, [MachineStream.Of(api.Vault), "1"], cancellation);
        (await HistoryAudit.VerifyAsync(database, api.Vault, Instant.MaxValue, cancellation)).Faults
            .ShouldBe(["cash machines, intake event 1 (machine-reported): its payload was changed."]);

        await database.ScalarAsync(Tampering, [MachineStream.Of(api.Vault), "2000"], cancellation);
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task An_export_and_its_head_vouch_for_the_balances_and_do_not_tell_them()
    {
        using var vault = await MachinesAsync(sites: 1);
        using var folder = new ScratchFolder();
        var (api, file) = (vault.Api, folder.PathOf("export"));
        var cancellation = TestContext.Current.CancellationToken;
        var database = system.Dispatch.Store.Database;
        await api.CallAsync(api.As(Role.Integration), Put, "/machines/B1/balance", new { balance = 2000 });
        using var answer = await api.TrySendAsync(api.As(Role.Auditor), Get, "/audit/export", null, cancellation);
        string[] lines = (await answer.Content.ReadAsStringAsync(cancellation)).TrimEnd().Split('\n');
        async Task<IReadOnlyList<string>> FaultsAsync(string[] kept)
        {
            await File.WriteAllLinesAsync(file, kept, cancellation);
            return (await HistoryAudit.VerifyAsync(new ExportedHistory(file), [], cancellation)).Faults;
        }

        (await FaultsAsync([.. lines[..^2], lines[^1]])).ShouldHaveSingleItem().ShouldStartWith("machines: event 1 is not the one");
        (await FaultsAsync(lines)).ShouldBeEmpty();
        var export = new ExportedHistory(file);
        var reported = export.MachineEvents().ShouldHaveSingleItem();
        (reported.Type, reported.Payload, reported.Salt).ShouldBe(("machine-reported", null, null));

        const string Cutting = """
            with gone as (delete from intake.mt_events where stream_id = $1) update intake.mt_streams set version = 0 where id = $1
            """;
        await database.ScalarAsync(Cutting, [MachineStream.Of(api.Vault)], cancellation);
        (await HistoryAudit.VerifyAsync(database, api.Vault, Instant.MaxValue, [export.Head], cancellation)).Faults
            .ShouldHaveSingleItem().ShouldEndWith("The chain was cut or rewritten.");
    }

    private static async Task ShouldBeHiddenAsync(TestVault vault)
    {
        var api = vault.Api;
        var date = vault.Date();
        foreach (var caller in new[] { api.As(Role.Branch, "B1"), api.As(Role.Integration), api.As(Role.Auditor), api.As(Role.Manager) })
        {
            string[] days = ["demands", "demands/B1", "postings", "postings/B1", "story"];
            foreach (string path in days.Select(path => ApiClient.Day(date) + path).Concat(["/sites/B1", "/machines", "/events"]))
            {
                string told = (await api.CallAsync(caller, Get, path)).Body.ToString();
                told.ShouldNotMatch(@"\b45,?000\b|""proposed""", $"{caller.Role} {path}");
            }
        }

        (await vault.DispatcherAsync(Get, 0, "demands/B1"))["deliver"].ShouldBe("45000");
    }

    private async Task<TestVault> MachinesAsync(int sites)
    {
        var vault = await system.VaultAsync(sites, days: 1, town => town["sites"].AsArray().ToList().ForEach(MachineCalls.MakeMachine));
        system.Dispatch.SkipTo(vault.Date(), 6);
        return vault;
    }
}
