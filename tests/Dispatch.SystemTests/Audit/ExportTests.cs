using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Audit.Verification;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class ExportTests(Servers servers) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_export_verifies_with_no_server_and_a_signed_head_shows_a_cut_tail()
    {
        var (file, head) = (_folder.PathOf("history.jsonl"), _folder.PathOf("head"));
        await using var dispatch = await Installation.StartAsync(servers, Of(6));
        await dispatch.PlayAsync(0);

        using var during =
            await dispatch.Api.TrySendAsync(dispatch.Api.As(Role.Auditor), HttpMethod.Get, "/audit/export", null, Cancellation);
        string[] early = (await during.Content.ReadAsStringAsync(Cancellation)).Split('\n');
        early.ShouldNotContain(line => line.Contains("\"stops\""));
        early.Count(line => line.StartsWith("{\"blob\"", StringComparison.Ordinal)).ShouldBe(1, "the network, and not the lottery");
        (await FaultsAsync(early)).ShouldBeEmpty();

        await dispatch.PlayAsync(1);
        await dispatch.Rehearsal().EndAsync(Cancellation);
        (await dispatch.CommandAsync("audit", "export", "--vault", "V", "--out", file)).ExitCode.ShouldBe(0);
        (await dispatch.CommandAsync("audit", "sign", "--vault", "V", "--out", head)).ExitCode.ShouldBe(0);
        string key = new AuditKeys(servers.Data).PublicFile;
        var elsewhere = await DispatchProcess.RunAsync("audit", "verify", "--file", file, "--key", key, "--data", _folder.PathOf("none"));
        elsewhere.Results.ShouldContain("Plans checked: 2. Draws recomputed: 2.");
        elsewhere.ExitCode.ShouldBe(0, elsewhere.Results);

        string[] lines = await File.ReadAllLinesAsync(file, Cancellation);
        (await FaultsAsync(lines.Select(line => line.Replace("7100.25", "7100.26")))).ShouldContain("its payload was changed");
        (await FaultsAsync([.. lines[..^2], lines[^1]])).ShouldContain("cut or rewritten");
        (await FaultsAsync(lines.Where(line => !line.StartsWith("{\"blob\"", StringComparison.Ordinal))))
            .ShouldContain("is not in the store");

        (await Should.ThrowAsync<BadInputException>(() => FaultsAsync([lines[^1].Replace("\"format\":2", "\"format\":3")])))
            .Message.ShouldContain("is of format 3");

        using var trusted = await AuditKeys.ReadAsync(key, Cancellation);
        using var forger = System.Security.Cryptography.ECDsa.Create();
        var signed = new ExportedHistory(head).Head;
        signed.SignatureFault(trusted).ShouldBeNull();
        SignedHead[] forged = [signed with { Heads = [signed.Heads[0]] }, signed.SignedWith(forger), signed with { Signature = null }];
        forged.ShouldAllBe(each => each.SignatureFault(trusted) != null);

        await dispatch.RestartAsync(ServiceNames.Optimization);
        await dispatch.Store.Database.ScalarAsync(
            "delete from intake.mt_events where version > 8; update intake.mt_streams set version = 8", [], Cancellation);
        (await dispatch.AuditAsync()).Faults.ShouldHaveSingleItem().ShouldEndWith("Intake has no closing 2.");
        await dispatch.Store.Database.ScalarAsync(
            "delete from publishing.mt_events where version > 1; update publishing.mt_streams set version = 1", [], Cancellation);
        (await dispatch.AuditAsync()).Faults.ShouldBeEmpty();
        var cut = await dispatch.CommandAsync("audit", "verify", "--vault", "V", "--head", head);
        (cut.ExitCode, cut.Results.Contains("cut or rewritten")).ShouldBe((1, true));
    }

    private async Task<string> FaultsAsync(IEnumerable<string> lines)
    {
        await File.WriteAllLinesAsync(_folder.PathOf("copy"), lines, Cancellation);
        return string.Join('\n', (await HistoryAudit.VerifyAsync(new ExportedHistory(_folder.PathOf("copy")), [], Cancellation)).Faults);
    }
}
