using System.Text;
using Dispatch.App.Demo;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Security;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class MachineTests(Stage stage)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_dispatcher_uploads_withdrawals_sees_why_a_machine_is_due_and_edits_or_declines_its_order()
    {
        using var town = stage.NewTown(sites: 3, "{}", behindGateway: false);
        var plain = town.Scenario.Network;
        Site[] machines = [.. plain.Sites.Select(site => site with { Kind = SiteKind.Atm, Capacity = 50_000, CassetteAmount = 5000 })];
        var network = new Network(plain.TimeZone, plain.Vault, machines, plain.Vehicles, plain.Travel) { Rules = plain.Rules };
        await new Rehearsal(town.Scenario with { Network = network }, town.Api, stage.Clock, _ => { }).SetNetworkAsync(Token);
        var rows = Enumerable.Range(1, 21).Select(back => $"B/2,{town.Date.PlusDays(-back):uuuu-MM-dd},4000,{(back == 1 ? 2000 : null)}");
        string sheet = string.Join('\n', rows.Prepend("site,date,withdrawn,balance"));
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.Page.GotoAsync("/machines");
        await tab.SeesAsync("Upload one balance", "#why");

        await tab.ChooseFileAsync("#upload-withdrawals", "w.csv", Encoding.UTF8.GetBytes(sheet));
        await tab.PressAsync("Preview");
        await tab.PressAsync("Store");
        await tab.SeesAsync("It may run dry", "#why");
        await tab.FillAsync(("Deliver", "30,000"));
        await tab.PressAsync("Accept");
        await tab.SeesAsync("Accepted", "#machine .pill");
        (await town.ReadDayAsync("demands", "B/2")).GetProperty("deliver").GetDecimal().ShouldBe(30_000);
        await tab.IsSoundAsync();

        await using var persian = await town.SignInAsync(Role.Dispatcher, phone: true, language: "fa");
        await persian.Page.GotoAsync("/machines");
        await persian.IsSoundAsync();
        await persian.PressAsync("در این روز پول‌گذاری نشود");
        await persian.SeesAsync("خودرویی مراجعه نکند", "#why");
        (await town.ReadDayAsync("demands")).GetArrayLength().ShouldBe(0);
    }
}
