using Dispatch.App.Demo;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class PeopleTests(SharedSystem system) : IDisposable
{
    private readonly List<Visitor> _visitors = [];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_used_an_expired_and_someone_else_s_invitation_are_refused()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1);
        string id = vault.Api.Vault;
        var (_, link) = await Visitor.InviteAsync(vault.Api, "Ana", Role.Dispatcher);
        var (_, other) = await Visitor.InviteAsync(vault.Api, "Rui", Role.Approver);
        var ana = NewVisitor();

        (await ana.OpenAsync(link)).Html.ShouldContain("Welcome, Ana");
        (await ana.JoinAsync(link, $"ana {id}", "short")).Html.ShouldContain("at least 12 characters");
        (await ana.JoinAsync(link, $"ana {id}")).Path.ShouldBe("/today");

        var late = NewVisitor();
        ShouldRefuse(await late.JoinAsync(link, $"late {id}"), "used or withdrawn");
        ShouldRefuse(await late.JoinAsync(other, $"ANA {id}"), "has that sign-in name");
        ShouldRefuse(await ana.SubmitAsync(other, ("way", "signed-in")), "signed in as someone else");
        (await ana.CallAsync(Post, id, "/acceptance", new { invitation = other.Split('/')[^1] })).Refusal
            .ShouldBe((403, "invitation-of-another"));

        system.Dispatch.Clock.SkipTo(system.Dispatch.Clock.GetCurrentInstant() + Duration.FromDays(7));
        ShouldRefuse(await late.JoinAsync(other, $"late {id}"), "has expired");
        (await ana.CallAsync(Post, id, "/acceptance", new { invitation = other.Split('/')[^1] })).Refusal
            .ShouldBe((403, "invitation-expired"));
        (await late.StatusAsync(id, "")).ShouldBe(401);
        (await AdminAsync(vault, Get, "/people")).Body.EnumerateArray().Select(person => person.GetProperty("state").GetString())
            .ShouldBe(["active", "expired"]);
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_an_account_and_a_new_link_recovers_it_in_plain_sight()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1);
        string id = vault.Api.Vault;
        var (person, lostPhone) = await JoinAsync(vault, "Ana", Role.Dispatcher);
        var guesser = NewVisitor();
        for (int guess = 0; guess < 5; guess++)
        {
            ShouldRefuse(await guesser.SignInAsync($"Ana {id}", $"wrong password {guess}"), "do not match");
        }

        ShouldRefuse(await guesser.SignInAsync($"Ana {id}"), "Too many wrong passwords");
        (await lostPhone.StatusAsync(id, "")).ShouldBe(200);

        var (_, link) = Visitor.LinkOf(await AdminAsync(vault, Post, $"/people/{person}/invitation"));
        (await lostPhone.OpenAsync("/today")).Html.ShouldContain("a new link was made in your name");
        (await NewVisitor().JoinAsync(link, $"Ana {id}", "another few words")).Html.ShouldContain("New access this week (1): Ana");

        (await lostPhone.StatusAsync(id, "")).ShouldBe(401);
        (await guesser.SignInAsync($"ana {id}", "another few words")).Path.ShouldBe("/today");
        await AdminAsync(vault, Delete, $"/people/{person}");
        (await vault.Api.CallAsync(vault.Api.As(Role.Approver), Get, "/approvals")).Body.GetProperty("newAccess").EnumerateArray()
            .Select(grant => $"{grant.GetProperty("way")} by {grant.GetProperty("by")}")
            .ShouldBe(["recovery by admin", "invitation by admin"]);
    }

    [Fact]
    public async Task A_crew_member_sees_only_the_van_of_that_day_and_each_event_names_the_person()
    {
        using var vault = await system.VaultAsync(sites: 12, days: 1);
        string id = vault.Api.Vault;
        var (person, rui) = await JoinAsync(vault, "Rui", Role.Driver);
        var (_, eva) = await JoinAsync(vault, "Eva", Role.Branch, "B1", "B2");
        string[] vans = [.. (await vault.PublishAsync()).Routes.Select(route => route.Vehicle).Distinct()];
        Task<int> ReadAsync(string van, int days = 0) =>
            rui.StatusAsync(id, ApiClient.Day(vault.Date().PlusDays(days), "routes", van, "trips"));

        (await rui.OpenAsync("/driver")).Html.ShouldContain("You are not on a van today");
        (await ReadAsync(vans[0])).ShouldBe(403);
        (await vault.DispatcherAsync(Put, 0, $"routes/{vans[0]}/crew", new { members = new[] { person } })).Status.ShouldBe(200);
        (await ReadAsync(vans[0]), await ReadAsync(vans[1]), await ReadAsync(vans[0], days: 1)).ShouldBe((200, 403, 403));
        (await rui.OpenAsync("/driver")).Html.ShouldContain($"data-vehicle=\"{vans[0]}\"");

        await using var notices = await rui.FollowAsync(id, $"/vehicles/{vans[0]}/notices");
        await vault.DispatcherAsync(Put, 0, $"routes/{vans[0]}/crew", new { members = Array.Empty<string>() });
        await notices.CopyToAsync(Stream.Null, Cancellation).WaitAsync(Eventually.Patience, Cancellation);
        (await ReadAsync(vans[0])).ShouldBe(403);

        Task<Answer> OrderAsync(string site) =>
            eva.CallAsync(Put, id, ApiClient.Day(vault.Date().PlusDays(1), "demands", site), new { deliver = 100 });
        ((await OrderAsync("B2")).Status, (await OrderAsync("B3")).Status).ShouldBe((200, 403));
        var events = await vault.EventsAsync();
        events.Last(stored => stored.Type == "routes-read" && stored.Actor.StartsWith("driver:", StringComparison.Ordinal)).Actor
            .ShouldBe("driver:Rui");
        var order = events.Last(stored => stored.Type == "demand-posted");
        (order.Actor, order.Payload.Value.GetProperty("by").GetString()).ShouldBe(("branch:Eva", "Eva"));
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task One_sign_in_serves_two_vaults_and_neither_s_administrator_reaches_the_other()
    {
        using var first = await system.VaultAsync(sites: 1, days: 1);
        using var second = await system.VaultAsync(sites: 1, days: 1);
        var (one, two) = (first.Api.Vault, second.Api.Vault);
        var (person, ana) = await JoinAsync(first, "Ana", Role.Dispatcher);
        (await ana.StatusAsync(two, "")).ShouldBe(403);

        var (_, link) = await Visitor.InviteAsync(second.Api, "Ana", Role.Auditor);
        (await ana.SubmitAsync(link, ("way", "signed-in"))).Path.ShouldBe("/audit");
        (await ana.StatusAsync(one, "/events"), await ana.StatusAsync(two, "/events")).ShouldBe((403, 200));
        (await ana.SubmitAsync("/account/vault", ("vault", one))).Path.ShouldBe("/today");

        var (_, recovery) = Visitor.LinkOf(await AdminAsync(first, Post, $"/people/{person}/invitation"));
        var admin = NewVisitor();
        ShouldRefuse(await admin.JoinAsync(recovery, $"Ana {one}"), "has that sign-in name");
        await admin.JoinAsync(recovery, $"not Ana {one}");
        (await admin.StatusAsync(two, "/events"), await ana.StatusAsync(two, "/events")).ShouldBe((403, 200));

        await system.Dispatch.Get<Revocations>().RevokeAsync(two, "Ana", Cancellation);
        (await ana.StatusAsync(two, "/events")).ShouldBe(401);
    }

    [Fact]
    public async Task An_administrator_cannot_come_by_routes_alone()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1);
        string id = vault.Api.Vault;
        var (self, admin) = await JoinAsync(vault, "Ali", Role.Admin);
        (await admin.StatusAsync(id, ApiClient.Day(vault.Date(), "plan"))).ShouldBe(403);
        (await admin.CallAsync(Put, id, $"/people/{self}", new { role = "dispatcher" })).Refusal.ShouldBe((403, "own-access"));
        (await admin.CallAsync(Post, id, $"/people/{self}/invitation")).Refusal.ShouldBe((403, "own-access"));
        (await admin.CallAsync(Put, id, "/safeguards", new { people = true })).Status.ShouldBe(200);
        (await admin.CallAsync(Put, id, "/safeguards")).Refusal.ShouldBe((409, "awaiting-approval"));

        var (_, link) = Visitor.LinkOf(await admin.CallAsync(Post, id, "/people", new { name = "Ali", role = "dispatcher" }));
        var (_, kept) = Visitor.LinkOf(await admin.CallAsync(Post, id, "/people", new { name = "Spare", role = "admin" }));
        var second = NewVisitor();
        (await second.JoinAsync(link, $"second {id}")).Html.ShouldContain("an approver must confirm you");
        (await second.StatusAsync(id, "")).ShouldBe(401);

        var approver = vault.Api.As(Role.Approver);
        var request = (await vault.Api.CallAsync(approver, Get, "/approvals")).Body.GetProperty("waiting")[1];
        request.GetProperty("changes")[0].GetProperty("of").GetString().ShouldBe("Ali (2)");
        (await vault.Api.CallAsync(approver, Post, $"/approvals/{request.GetProperty("id")}/approval")).Status.ShouldBe(204);
        (await second.StatusAsync(id, "")).ShouldBe(200);

        (await AdminAsync(vault, Delete, $"/people/{self}")).Status.ShouldBe(204);
        (await admin.StatusAsync(id, "/people")).ShouldBe(401);
        ShouldRefuse(await NewVisitor().JoinAsync(kept, $"spare {id}"), "used or withdrawn");
        await vault.ShouldPassTheAuditAsync();

        await system.Dispatch.Store.Database.ScalarAsync(
            "delete from intake.mt_events where stream_id = $1 and type = 'person-invited'", [id], Cancellation);
        (await vault.Api.CallAsync(vault.Api.As(Role.Auditor), Get, "/audit")).Body.ToString().ShouldContain("is missing");
    }

    [Fact]
    public async Task A_sheet_invites_whoever_is_new_and_stores_all_or_nothing()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 1);
        const string Sheet = "Full name,Role,Branches\nAna,Dispatcher,\nرضا,راننده,\nEva,branch,\"B1; b2\"\n";

        var faulty = await AdminAsync(vault, Post, "/imports/people", $"{Sheet}ANA,boss,\nIvo,branch,B9\n");
        faulty["detail"].ShouldSatisfyAllConditions(
            detail => detail.ShouldContain("in row 2 too"), detail => detail.ShouldContain("not 'boss'"),
            detail => detail.ShouldContain("'B9' is not one site"));
        (await AdminAsync(vault, Post, "/imports/people?preview=true", Sheet))["added"].ShouldBe("3");
        (await AdminAsync(vault, Get, "/people")).Body.GetArrayLength().ShouldBe(0);

        var links = (await AdminAsync(vault, Post, "/imports/people", Sheet)).Body.GetProperty("items");
        var again = await AdminAsync(vault, Post, "/imports/people", Sheet.Replace("Dispatcher", "approver"));
        (again["added"], again["changed"], again["unchanged"]).ShouldBe(("0", "1", "2"));

        string link = new Uri(links[2].GetProperty("invitation").GetString()).AbsolutePath;
        (await NewVisitor().JoinAsync(link, $"eva {vault.Api.Vault}")).Html.ShouldContain("?site=B2");
    }

    public void Dispose() => _visitors.ForEach(visitor => visitor.Dispose());

    private static void ShouldRefuse(ShownPage page, string words)
    {
        page.Html.ShouldContain(words);
        page.Status.ShouldBe(403);
    }

    private static Task<Answer> AdminAsync(TestVault vault, HttpMethod method, string path, object body = null) =>
        vault.Api.CallAsync(vault.Api.As(Role.Admin), method, path, body);

    private Visitor NewVisitor()
    {
        _visitors.Add(new() { Url = system.Dispatch.Url });
        return _visitors[^1];
    }

    private async Task<(string Id, Visitor Visitor)> JoinAsync(TestVault vault, string name, Role role, params string[] sites)
    {
        var (id, link) = await Visitor.InviteAsync(vault.Api, name, role, sites);
        var visitor = NewVisitor();
        (await visitor.JoinAsync(link, $"{name} {vault.Api.Vault}")).Status.ShouldBe(200);
        return (id, visitor);
    }
}
