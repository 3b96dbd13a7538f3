using Dispatch.App.Demo;
using Dispatch.Platform.Security;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class CustodyTests(Stage stage)
{
    private const string OddSeal = "<i>B-2&amp;</i>";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_order_in_notes_and_coin_goes_from_the_branch_through_packing_loading_delivery_and_count()
    {
        using var town = await stage.TownAsync(sites: 2, rules: """{"detourPercent": 0}""");
        await using var branch = await town.SignInAsync(Role.Branch, "B/1", phone: true);
        await OrderAsync(branch);
        var others = town.Scenario.Days[0] with { Demands = [town.Scenario.Days[0].Demands[1]] };
        var route = (await town.Rehearsal.PlayAsync(others, Cancellation)).Routes.Single();
        await town.Api.SendAsync(
            town.Api.As(Role.Dispatcher), HttpMethod.Put, ApiClient.Day(town.Date, "routes", route.Vehicle, "crew"),
            new { members = (string[])["Omid", Town.Markup] }, Cancellation);

        await using var teller = await town.SignInAsync(Role.Teller);
        var labels = await PackAndPrintAsync(teller);
        await teller.Page.GotoAsync("/teller");
        await teller.PressAsync("Load the van");
        await ScanAsync(teller, labels["B/1"]);
        await teller.SeesAsync($"Missing: {OddSeal}", "#loading");
        await teller.Dialog.GetByLabel("Seal numbers").PressSequentiallyAsync($"{OddSeal}\n");
        await teller.SeesAsync("These are the bags that are due.", "#loading");
        await teller.PressAsync("Hand them over");
        await teller.SeesAsync("Handed to the crew 3,100");
        (await teller.Page.InnerTextAsync("main")).ShouldNotMatch(@"\d\d:\d\d");
        await teller.IsSoundAsync();

        await branch.Page.ReloadAsync();
        await branch.SeesAsync($"Omid, {Town.Markup}", "#receipts");
        await branch.Page.GetByText("A one-time code for").ClickAsync();
        await branch.PressAsync("Make a code");
        await Expect(branch.Page.Locator(".one-time-code")).Not.ToBeEmptyAsync();
        await DriveWithNoSignalAsync(town, route, labels, await branch.Page.InnerTextAsync(".one-time-code"));

        await teller.SubmitAsync("Count it back in", "Save the count", ("counted", "0"));
        await teller.SeesAsync("Vault counted 0");
        (await town.ReadAsync("/discrepancies")).GetArrayLength().ShouldBe(0);
        (await town.ReadDayAsync("receipts", "B/2"))[0].GetProperty("signature").GetString().ShouldStartWith("M");

        // The branch opens its bag after the van has gone.
        await branch.Page.ReloadAsync();
        await branch.SeesAsync("By one-time code", "#receipts");
        await branch.SubmitAsync("Correct or dispute it", "Confirm", ("received", "2,050"), ("handedOver", "0"), ("dispute", Town.Markup));
        await branch.SeesAsync("Corrected since", "#receipts");
        await branch.IsSoundAsync();

        await using var dispatcher = await town.SignInAsync(Role.Dispatcher);
        await dispatcher.SeesAsync("Crew delivered 2,100. Branch received 2,050.", "#cases");
        await dispatcher.IsSoundAsync();
        await dispatcher.SubmitAsync("Resolve", "Resolve the case", ("reason", "A note was stuck in the bag"));
        await Expect(dispatcher.Page.Locator(".open-cases")).ToHaveCountAsync(0);

        await using var manager = await town.SignInAsync(Role.Manager, language: "fa");
        await manager.Page.GotoAsync("/cases");
        await manager.SeesAsync("A note was stuck in the bag", "#resolved");
        await manager.IsSoundAsync();
    }

    [Fact]
    public async Task A_dispatcher_keys_in_a_paper_sheet_and_cannot_resolve_its_case()
    {
        using var town = await stage.TownAsync(sites: 1);
        var route = (await town.PublishAsync()).Routes.Single();
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.Page.GotoAsync($"/paper?vehicle={Uri.EscapeDataString(route.Vehicle)}");
        var stop = tab.Page.Locator("[data-part=stop]");
        await stop.GetByLabel("Time").FillAsync("8:20");
        await stop.GetByLabel("Delivered").FillAsync("0");
        await tab.IsSoundAsync();
        await tab.PressAsync("Record the route sheet");

        await tab.SeesAsync("From a route sheet", "#custody");
        await tab.Page.GotoAsync("/cases");
        await tab.SeesAsync("The crew did not report a delivery.", "#open");
        await tab.SeesAsync("You took part in this handover", "#open");
        await tab.IsSoundAsync();
    }

    private static async Task OrderAsync(Tab branch)
    {
        await Chromium.LoadedAsync(branch.Page);
        foreach (var (form, denomination, count) in new[] { ("note", "50", "40"), ("coin", "0.50", "200") })
        {
            await branch.PressAsync("Add notes or coin");
            var row = branch.Page.Locator("[data-list=lines] tr").Last;
            await row.Locator("[name=form]").SelectOptionAsync(form);
            await row.Locator("[name=denomination]").FillAsync(denomination);
            await row.Locator("[name=count]").FillAsync(count);
        }

        await branch.PressAsync("Send");
        await branch.SeesAsync("2,100", "#order-state");
    }

    /// <returns>By site, a picture of its label. The first has the seal's barcode, and the second an SSCC.</returns>
    private static async Task<Dictionary<string, byte[]>> PackAndPrintAsync(Tab teller)
    {
        await Expect(teller.Page.Locator("#pick-list tr", new() { HasText = "Notes of 50" })).ToContainTextAsync("40");
        await Expect(teller.Page.Locator("#pick-list tr", new() { HasText = "Coins of 0.50" })).ToContainTextAsync("200");
        await PackAsync(0, "A-1");
        await teller.SubmitAsync("Label settings", "Save", ("gs1Prefix", "0614141"));
        await PackAsync(1, OddSeal);

        await teller.Page.GotoAsync("/labels");
        var labels = teller.Page.Locator(".label");
        await Expect(labels.Last).ToContainTextAsync(Town.Markup);
        await Expect(labels.Last).ToContainTextAsync(OddSeal);
        await Expect(labels.Last).ToContainTextAsync("(00)006141410000000012");
        await teller.IsSoundAsync();
        return new() { ["B/1"] = await labels.First.ScreenshotAsync(), ["B/2"] = await labels.Last.ScreenshotAsync() };

        async Task PackAsync(int site, string seal)
        {
            await Chromium.LoadedAsync(teller.Page);
            await teller.Page.ClickAsync($"#pack-{site}");
            await teller.Dialog.GetByLabel("Seal").PressSequentiallyAsync($"{seal}\n");
            await teller.SeesAsync("The bags hold what is ordered.", "#packing");
            await teller.PressAsync("Save the bags");
            await teller.SeesAsync(seal, "#site-rows");
        }
    }

    private static async Task DriveWithNoSignalAsync(Town town, Domain.Plans.Route route, Dictionary<string, byte[]> labels, string code)
    {
        await using var crew = await town.SignInAsync(Role.Driver, route.Vehicle, phone: true);
        await crew.PressAsync("I have the route");
        await crew.SeesAsync("All sent");
        await crew.IsKeptForNoSignalAsync();
        await crew.Page.Context.SetOfflineAsync(true);
        await crew.Page.ReloadAsync();

        var seals = crew.Page.GetByLabel("Seal numbers");
        await seals.FillAsync("A-1");
        await crew.PressAsync("We are leaving");
        await crew.SeesAsync("A bag is missing.", "#step");
        await Expect(crew.Page.Locator("#step textarea:invalid")).ToHaveCountAsync(1);
        await seals.FillAsync($"A-1\n{OddSeal}");
        await crew.PressAsync("We are leaving");

        foreach (var (at, stop) in route.Stops.Index())
        {
            await crew.SeesAsync($"Stop {at + 1} of 2");
            await ScanAsync(crew, labels.Single(label => label.Key != stop.Site).Value);
            await crew.PressAsync("Stop made");
            await crew.SeesAsync("Stop! Bag", "#step");
            await crew.SeesAsync($"Stop {at + 1} of 2");

            await seals.EvaluateAsync("list => list.value = ''");
            await ScanAsync(crew, labels[stop.Site]);
            await crew.SeesAsync("Every bag is there.", "#step");
            await crew.Page.GetByText("The branch confirms on this phone").ClickAsync();
            await (stop.Site == "B/1" ? crew.Page.GetByLabel("Their one-time code").FillAsync(code) : SignAsync(crew));
            await crew.PressAsync("Stop made");
        }

        await crew.Page.GetByLabel("Cash handed in").FillAsync("0");
        await crew.PressAsync("We are back");
        await crew.Page.Context.SetOfflineAsync(false);
        await crew.SeesAsync("All sent");
        await Expect(crew.Page.Locator("#sheet .pill", new() { HasText = "Confirmed" })).ToHaveCountAsync(2);
        crew.Forgive("ERR_INTERNET_DISCONNECTED");
        await crew.IsSoundAsync();
    }

    private static async Task SignAsync(Tab crew)
    {
        await crew.Page.GetByLabel("Who signed").FillAsync("Mina");
        var pad = crew.Page.Locator("canvas.signature");
        await pad.HoverAsync();
        var box = await pad.BoundingBoxAsync();
        await crew.Page.Mouse.DownAsync();
        await crew.Page.Mouse.MoveAsync(box.X + 20, box.Y + 20, new() { Steps = 5 });
        await crew.Page.Mouse.UpAsync();
    }

    private static async Task ScanAsync(Tab tab, byte[] picture)
    {
        await tab.Page.Locator("[data-scan]:visible").First.ClickAsync();
        await tab.Page.Locator(".scanner [type=file]")
            .SetInputFilesAsync(new FilePayload { Name = "label.png", MimeType = "image/png", Buffer = picture });
        await Expect(tab.Page.Locator(".scanner")).ToHaveCountAsync(0);
    }
}
