using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Tests;
using Dispatch.Intake.Approvals;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Security;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class SafeguardTests(SharedSystem system)
{
    [Fact]
    public async Task No_route_changes_a_cash_limit_or_a_rule_without_the_approver()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 1);
        Task<Answer> CallAsync(Role role, HttpMethod method, string path, object body = null) =>
            vault.Api.CallAsync(vault.Api.As(role), method, path, body);
        async Task<string> VersionAsync() => (await CallAsync(Role.Dispatcher, Get, ""))["version"];
        await CallAsync(Role.Admin, Put, "/safeguards", new { limits = true });
        string version = await VersionAsync();
        var whole = JsonNode.Parse((await CallAsync(Role.Dispatcher, Get, "/network")).Body.ToString());
        whole["sites"][0]["pavementLimit"] = 5000;

        (HttpMethod Method, string Path, object Body)[] changes =
        [
            (Patch, "", new { rules = new { watchMinutes = 0, visitGapMinutes = 0 } }),
            (Put, "", whole),
            (Put, "/vehicles/van-9", new { cashLimit = 900_000 }),
            (Post, "/imports/vehicles", "id,cashLimit\nvan-1,70000"),
            (Put, "/details", new { currency = "KWD" }),
        ];
        foreach (var (method, path, body) in changes.Append(changes[0]))
        {
            (await CallAsync(Role.Dispatcher, method, path, body)).Refusal.ShouldBe((409, "awaiting-approval"), $"{method} {path}");
        }

        (await VersionAsync()).ShouldBe(version);
        JsonElement[] waiting = [.. (await CallAsync(Role.Approver, Get, "/approvals")).Body.GetProperty("waiting").EnumerateArray()];
        waiting.Select(request => request.GetProperty("changes").EnumerateArray().Single().GetProperty("setting").GetString())
            .ShouldBe(["rules.visitGapMinutes", "pavementLimit", "cashLimit", "cashLimit", "currency"]);

        string PathOf(int request, string verdict) => $"/approvals/{waiting[request].GetProperty("id")}/{verdict}";
        (await vault.Api.CallAsync(vault.Api.As(Role.Approver, "dispatcher"), Post, PathOf(0, "approval"))).Refusal
            .ShouldBe((403, "own-request"));
        (await CallAsync(Role.Approver, Post, PathOf(0, "approval"))).Status.ShouldBe(204);
        (await CallAsync(Role.Dispatcher, Get, "")).Body.GetProperty("rules").GetProperty("visitGapMinutes").GetInt32().ShouldBe(0);
        (await CallAsync(Role.Approver, Post, PathOf(2, "approval"))).Refusal.ShouldBe((409, "outdated-request"));
        (await CallAsync(Role.Approver, Post, PathOf(2, "rejection"), new { reason = "Too much" })).Status.ShouldBe(204);

        (await CallAsync(Role.Dispatcher, Delete, "/vehicles/van-3")).Status.ShouldBe(200);
        await vault.Api.CloseAsync(vault.Date());
        await vault.Api.PlanOnceAsync(vault.Date(), "published");
        (await vault.DispatcherAsync(Put, 0, "vehicles/van-9", new { cashLimit = 900_000, reason = "Hired" })).Refusal
            .ShouldBe((409, "van-limit-not-approved"));
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public void A_site_that_is_added_again_waits_and_so_does_a_new_or_lower_rate()
    {
        var network = new DayBuilder().Site("A").Van().Build().Network;
        var retired = SiteChange.Apply(network, [], mayEstimate: true);
        Network At(decimal rate) => network with { Money = new(Rates: new Dictionary<string, decimal> { ["IRR"] = rate }) };

        GuardedSettings.Changes(network, retired).ShouldBeEmpty();
        GuardedSettings.Changes(retired, network).ShouldBe([new("pavementLimit", "A", null, "no-limit")]);
        GuardedSettings.Changes(network, At(2)).ShouldBe([new("rate", "IRR", null, "2")]);
        GuardedSettings.Changes(At(0.0000000002m), At(0.0000000001m)).ShouldHaveSingleItem();
        GuardedSettings.Changes(At(1), At(2)).ShouldBeEmpty();
    }
}
