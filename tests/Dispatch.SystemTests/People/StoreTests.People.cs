using Dispatch.App.Hosting;
using Dispatch.App.Postgres;
using Dispatch.App.Provisioning;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Dispatch.WebConsole;
using Npgsql;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>With the tests that provision too, because database roles belong to the whole server.</summary>
public sealed partial class StoreTests
{
    [Fact]
    public async Task A_gateway_that_runs_apart_does_not_take_a_store_of_release_1_0_for_an_empty_one()
    {
        string database = await servers.NewDatabaseAsync();
        var passwords = RunningServices.All.ToDictionary(service => service.Name, _ => $"{Guid.NewGuid():N}");
        await using var store = await Store.OpenAsync(database, Cancellation);
        await Backups.RestoreAsync(store, new StoredHistory("1.0.0-waivers").Backup, Cancellation);
        await StoreMark.CreateAsync(store.Database, rehearsal: true, Cancellation);
        await DatabaseRoles.CreateAsync(store.Database, passwords, Cancellation);
        var role = new NpgsqlConnectionStringBuilder(database)
        {
            Username = DatabaseRoles.NameOf("console"),
            Password = passwords["console"],
        };
        await using var gateway = NpgsqlDataSource.Create(role);

        (await new FirstRun(gateway, tickets: null).OfferAsync(Cancellation)).ShouldBeNull();
        (await Should.ThrowAsync<PostgresException>(() => gateway.ScalarAsync("select content from shared.blobs", [], Cancellation)))
            .SqlState.ShouldBe(PostgresErrorCodes.InsufficientPrivilege);
    }

    [Fact]
    public async Task The_first_administrator_s_session_outlasts_a_backup_and_works_with_the_services_apart()
    {
        using var folder = new ScratchFolder();
        await using var whole = new Installation(servers, await servers.NewDatabaseAsync(), Town.Of(1));
        await whole.RestartAsync(ServiceNames.Intake, "console");
        string address = await whole.Get<FirstRun>().OfferAsync(Cancellation);
        using var admin = new Visitor { Url = whole.Url };
        using var other = new Visitor { Url = whole.Url };
        (string, string)[] form = [("name", "Ali"), ("vault", "V"), ("password", Visitor.Password)];

        (await other.SubmitAsync("/first-run/guessed", form)).Status.ShouldBe(403);
        (await admin.SubmitAsync(address, form)).Path.ShouldStartWith("/setup");
        (await other.SubmitAsync(address, form)).Html.ShouldContain("This address has been used");
        (await whole.Get<FirstRun>().OfferAsync(Cancellation)).ShouldBeNull();
        await whole.Rehearsal().SetNetworkAsync(Cancellation);
        await Backups.WriteAsync(whole.Store, folder.PathOf("backup"), Cancellation);

        string database = await servers.NewDatabaseAsync();
        var passwords = RunningServices.All.ToDictionary(service => service.Name, _ => $"{Guid.NewGuid():N}");
        await using (var store = await Store.OpenAsync(database, Cancellation))
        {
            await Backups.RestoreAsync(store, folder.PathOf("backup"), Cancellation);
            await DatabaseRoles.CreateAsync(store.Database, passwords, Cancellation);
        }

        await using var intake = await AloneAsync(ServiceNames.Intake);
        await using var publishing = await AloneAsync(ServiceNames.Publishing);
        await using var gateway = await AloneAsync("console", ("Gateway:Intake", intake.Url), ("Gateway:Publishing", publishing.Url));
        (admin.Url, other.Url) = (gateway.Url, gateway.Url);
        await Eventually.GetAsync(() => admin.StatusAsync("V", "/people"), status => status == 200);

        var invited = await admin.CallAsync(Post, "V", "/people", new { name = "Rui", role = "driver" });
        invited["invitation"].ShouldStartWith($"{gateway.Url}/join/");
        await Eventually.GetAsync(() => other.StatusAsync("V", "/own-van"), status => status == 401);
        (await other.JoinAsync(Visitor.LinkOf(invited).Path, "rui")).Html.ShouldContain("You are not on a van today");
        (await other.CallAsync(Post, "W", "/founding", new { name = "Rui" })).Refusal.ShouldBe((403, "may-not-found"));
        await admin.CallAsync(Delete, "V", $"/people/{invited["id"]}");
        (await other.StatusAsync("V", "/own-van")).ShouldBe(401);

        (await other.SignInAsync("Ali")).Path.ShouldStartWith("/setup");
        (await other.SubmitAsync("/account/new-vault", ("vault", "W"))).Path.ShouldStartWith("/setup");
        (await admin.CallAsync(Get, "W", "/people")).Body[0].GetProperty("name").GetString().ShouldBe("Ali");
        (await publishing.AuditAsync()).Faults.ShouldBeEmpty();
        (await Should.ThrowAsync<PostgresException>(() =>
            publishing.Store.Database.ScalarAsync("select credentials from shared.accounts", [], Cancellation))).SqlState.ShouldBe("42501");

        async Task<Installation> AloneAsync(string service, params (string Name, string Value)[] settings)
        {
            var role = new NpgsqlConnectionStringBuilder(database)
            {
                Username = DatabaseRoles.NameOf(service),
                Password = passwords[service],
            };
            var alone = new Installation(servers, role.ConnectionString, Town.Of(1));
            Array.ForEach(settings, setting => alone.Overrides[setting.Name] = setting.Value);
            await alone.RestartAsync(service);
            return alone;
        }
    }
}
