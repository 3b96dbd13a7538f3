using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.WebConsole;
using Npgsql;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

public sealed class PeopleHistory(Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_vault_that_has_only_people_so_far_verifies_and_rebuilds()
    {
        await using var dispatch = new Installation(servers, await servers.NewDatabaseAsync(), Town.Of(1));
        await dispatch.RestartAsync(ServiceNames.Intake, "console");
        await LiveThroughAsync(dispatch);
        (await dispatch.AuditAsync()).Faults.ShouldBeEmpty();
        await dispatch.DisposeAsync();

        await using var database = NpgsqlDataSource.Create(dispatch.Database);
        Task<object> RosterAsync() => database.ScalarAsync("select data::text from intake.mt_doc_roster", [], Cancellation);
        object before = (await RosterAsync()).ShouldNotBeNull();
        await database.ScalarAsync("delete from intake.mt_doc_roster", [], Cancellation);
        await Eventually.GetAsync(() => StoreMark.IsInUseAsync(database, Cancellation), used => !used);
        var rebuilt = await dispatch.CommandAsync("rebuild");
        rebuilt.ExitCode.ShouldBe(0, rebuilt.Errors);
        (await RosterAsync()).ShouldBe(before);
    }

    /// <summary>Brings about every kind of event about people, on an empty store, and leaves nothing that needs an approver.</summary>
    internal static async Task LiveThroughAsync(Installation dispatch)
    {
        var api = dispatch.Api;
        using var admin = new Visitor { Url = dispatch.Url };
        using var rui = new Visitor { Url = dispatch.Url };
        string address = await dispatch.Get<FirstRun>().OfferAsync(Cancellation);
        await admin.SubmitAsync(address, ("name", "Ali"), ("vault", api.Vault), ("password", Visitor.Password));
        await admin.CallAsync(Put, api.Vault, "/safeguards", new { people = true });
        var (person, _) = await Visitor.InviteAsync(api, "Rui", Role.Teller);
        await admin.CallAsync(Put, api.Vault, $"/people/{person}", new { role = "driver" });
        await rui.JoinAsync(Visitor.LinkOf(await admin.CallAsync(Post, api.Vault, $"/people/{person}/invitation")).Path, "rui");
        await DecideAsync("rejection", new { reason = "Rui never had the link" });
        await admin.CallAsync(Put, api.Vault, "/safeguards");
        await DecideAsync("approval", null);

        async Task DecideAsync(string verdict, object body)
        {
            var request = (await api.GetAsync(api.As(Role.Approver), "/approvals", Cancellation)).GetProperty("waiting")[0];
            await api.SendAsync(api.As(Role.Approver), Post, $"/approvals/{request.GetProperty("id")}/{verdict}", body, Cancellation);
        }
    }
}
