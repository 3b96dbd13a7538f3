using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Platform.Security;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

/// <summary>Each set-up page, used again on a vault that is live.</summary>
[Collection(nameof(Stage))]
public sealed class SetUpTests(Stage stage)
{
    [Fact]
    public async Task An_upload_in_doubt_asks_on_the_page_and_names_no_option()
    {
        using var town = await stage.TownAsync(sites: 2, behindGateway: true);
        await using var tab = await town.SignInAsync(Role.Dispatcher, phone: true);
        await tab.Page.GotoAsync("/setup/sites");
        await PreviewAsync(tab, "id,name,Nord,lon,Auf,close\nN1,North,-98.4,39.27,8:00,17:00\nS1,South,-98.4,39.23,8:00,17:00\nX,Lost");
        await AnswerAsync(tab, ("Which column holds “Latitude”?", "Nord"));
        await AnswerAsync(tab, ("Are its latitudes and longitudes swapped?", "Yes, all of them"), ("with no position?", "Leave them out"));
        await tab.SeesAsync("Ignored: Auf", ".preview");
        await tab.Page.GetByText("Change how the file is read").ClickAsync();
        await tab.Page.GetByLabel("Keep the sites").UncheckAsync();
        await AnswerAsync(tab, ("Auf", "Opens"));
        await tab.SeesAsync("To be removed: B/1, B/2", ".preview");
        tab.Forgive("status of 400");
        await tab.IsSoundAsync();
        await tab.PressAsync("Store");
        await tab.SeesAsync("North N1 Branch 08:00-17:00", "#site-rows");

        await tab.Page.GotoAsync("/demands");
        await PreviewAsync(tab, "site;type;amount\nN1;Sweep;1,234\nS1;deliver;2.5\nS1;collect;3,5");
        await AnswerAsync(tab, ("Which decimal mark", "A point, as in 1,234.50"));
        await tab.SeesAsync("row 4, column 'amount': does not use the decimal mark that was chosen", "#upload-demands .faults");
        await PreviewAsync(tab, "site;type;amount\nN1;Sweep;1234");
        await AnswerAsync(tab, ("What does “Sweep” mean?", "Collect"));
        await tab.PressAsync("Store");
        await tab.SeesAsync("1,234", "#demand-rows");
        (await town.ReadDayAsync("demands", "N1")).GetProperty("collect").GetDecimal().ShouldBe(1234);
        tab.Forgive("status of 400");
        tab.Faults.ShouldBeEmpty();
    }

    [Fact]
    public async Task A_site_is_added_on_the_map_with_every_field_saved_unchanged_cleared_and_retired()
    {
        using var town = await stage.TownAsync(sites: 2);
        await using var tab = await town.SignInAsync(Role.Admin);
        await tab.Page.GotoAsync("/setup/sites");
        await tab.MapIsDrawnAsync();
        await tab.Page.Locator("#map").ClickAsync(new() { Position = new() { X = 200, Y = 90 } });
        await tab.Page.GetByText("Add a site here").ClickAsync();
        (await tab.Page.GetByLabel("Longitude").InputValueAsync()).ShouldStartWith("-98.");
        await tab.MapIsDrawnAsync();
        await tab.FillAsync(
            ("Code", "B/1"), ("Name", Town.Markup), ("Latitude", "39,26"), ("Longitude", "-98.41"), ("Address", "1 High Street"),
            ("Phone", "+1 555 0100"), ("Instructions for the crew", "Ring twice"), ("Monday", "08:30-12:00, 13:00-15:00"), ("Friday", ""),
            ("Time at the site (min)", "7.5"), ("Features that a van needs", "narrow, lift"), ("Pavement limit", "75,000"),
            ("Each further walk (min)", "4"), ("Capacity", "160,000"), ("Cash in one cassette", "10,000"));
        await tab.PressAsync("Give every open day the first one's hours");
        await tab.PressAsync("Add a holiday");
        await tab.FillAsync(("Holiday", "2027-12-24"));
        await tab.Page.GetByLabel("Kind").SelectOptionAsync("shop");
        await tab.Page.GetByLabel("A crew may take its break here").CheckAsync();
        await tab.PressAsync("Save the site");
        await tab.SeesAsync("Another site has this code already.");
        tab.Forgive("status of 412");
        await tab.IsSoundAsync();
        await tab.FillAsync(("Code", "N/1"));
        await SaveAsync(tab, "site");
        ShouldBe((await town.ReadAsync("")).GetProperty("sites")[2], $$"""
            {"id": "N/1", "name": "{{Town.Markup}}", "kind": "shop", "lat": 39.26, "lon": -98.41, "address": "1 High Street",
             "phone": "+1 555 0100", "instructions": "Ring twice", "hours": "Mo-Th 08:30-12:00,13:00-15:00", "holidays": ["2027-12-24"],
             "serviceMinutes": 7.5, "needs": ["lift", "narrow"], "pavementLimit": 75000, "walkMinutes": 4, "shelter": true,
             "capacity": 160000, "cassetteAmount": 10000}
            """);

        string version = await VersionAsync(town);
        await using var persian = await town.SignInAsync(Role.Dispatcher, phone: true, language: "fa");
        await persian.Page.GotoAsync("/setup/site?id=N%2F1");
        await persian.IsSoundAsync();
        await persian.PressAsync("ذخیرهٔ نقطه");
        await persian.SeesAsync("نقطه ذخیره شد.", "#toast");
        (await VersionAsync(town)).ShouldBe(version);

        await tab.Page.GotoAsync("/setup/site?id=N%2F1");
        await tab.FillAsync(("Name", ""), ("Address", ""), ("Phone", ""), ("Instructions for the crew", ""));
        await tab.FillAsync(("Features that a van needs", ""), ("Pavement limit", ""), ("Each further walk (min)", ""));
        await tab.FillAsync(("Capacity", ""), ("Cash in one cassette", ""));
        await tab.PressAsync("Remove this holiday");
        await tab.Page.GetByLabel("A crew may take its break here").UncheckAsync();
        await SaveAsync(tab, "site");
        ShouldBe((await town.ReadAsync("")).GetProperty("sites")[2], """
            {"id": "N/1", "kind": "shop", "lat": 39.26, "lon": -98.41, "hours": "Mo-Th 08:30-12:00,13:00-15:00", "serviceMinutes": 7.5}
            """);

        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "N/1" }).ClickAsync();
        await tab.SubmitAsync("Retire this site", "Retire");
        await tab.SeesAsync("2 sites");
        await tab.IsSoundAsync();
    }

    [Fact]
    public async Task A_van_and_the_vault_take_every_field_and_a_second_save_changes_nothing()
    {
        using var town = await stage.TownAsync(sites: 1);
        await using var tab = await town.SignInAsync(Role.Dispatcher, phone: true);
        await tab.Page.GotoAsync("/setup/van");
        await tab.FillAsync(
            ("Code", "spare"), ("Cash limit", "2,500.50"), ("Features", "narrow"), ("Leaves no earlier than", "9:30"),
            ("Is back by", "17:00"), ("Longest shift (min)", "400"), ("Most trips a day", "3"), ("Break (min)", "30"),
            ("Work before a break (min)", "270"), ("Cost of going out", "140"), ("Cost per km", "0.8"), ("Cost per hour", "45"));
        await tab.IsSoundAsync();
        await SaveAsync(tab, "van");
        await tab.Page.GotoAsync("/setup/vans");
        await Chromium.LoadedAsync(tab.Page);
        byte[] sheet = Encoding.UTF8.GetBytes("id,cashLimit,breakMinutes,breakAfterMinutes\nhired,9000,30,270");
        await tab.Page.Locator("[name=file]").SetInputFilesAsync(new FilePayload { Name = "v.csv", MimeType = "text/csv", Buffer = sheet });
        await tab.PressAsync("Preview");
        await tab.SeesAsync("30 min after 270 min of work", ".preview");
        await tab.Page.GotoAsync("/setup/vault");
        await tab.FillAsync(("Currency", "eur"), ("Sunday", ""), ("Cut-off", "06:30"), ("Loading between trips (min)", "20"));
        await tab.PressAsync("Add a currency");
        await tab.FillAsync(("Other currency", "GBP"), ("Rate", "1.16"));
        await tab.IsSoundAsync();
        await SaveAsync(tab, "vault");

        var network = await town.ReadAsync("");
        ShouldBe(network.GetProperty("vehicles")[2], """
            {"id": "spare", "cashLimit": 2500.5, "has": ["narrow"], "from": "09:30:00", "until": "17:00:00", "maxMinutes": 400,
             "maxTrips": 3, "break": {"minutes": 30, "afterMinutes": 270}, "fixedCost": 140, "costPerKm": 0.8, "costPerHour": 45}
            """);
        ShouldBe(network.GetProperty("rates"), """{"GBP": 1.16}""");
        network.GetProperty("currency").GetString().ShouldBe("EUR");
        network.GetProperty("vault").GetProperty("hours").GetString().ShouldBe("Mo-Sa 08:00-18:00");
        network.GetProperty("vault").GetProperty("reloadMinutes").GetInt32().ShouldBe(20);
        foreach (var (page, what) in new[] { ("van?id=spare", "van"), ("van?id=%3Cb%3Evan%201", "van"), ("vault", "vault") })
        {
            await tab.Page.GotoAsync($"/setup/{page}");
            await SaveAsync(tab, what);
        }

        (await VersionAsync(town)).ShouldBe(network.GetProperty("version").GetString());
    }

    [Fact]
    public async Task A_vault_with_travel_of_its_own_is_asked_before_that_is_given_up_and_a_damaged_map_is_refused()
    {
        using var town = await stage.TownAsync(sites: 1);
        var network = JsonNode.Parse((await town.ReadAsync("/network")).GetRawText());
        network["travel"] = JsonNode.Parse("""{"metres": [[0, 900], [900, 0]], "seconds": [[0, 90], [90, 0]]}""");
        await town.Api.SendAsync(town.Api.As(Role.Dispatcher), HttpMethod.Put, "", network, Cancellation);
        await using var tab = await town.SignInAsync(Role.Admin);
        await tab.Page.GotoAsync("/setup/map");
        await tab.ChooseFileAsync("main", "city.osm.pbf", "not a map"u8.ToArray());
        await tab.PressAsync("Upload the map");
        await tab.SeesAsync("Nothing was stored");
        tab.Forgive("status of 400");
        await tab.IsSoundAsync();

        await tab.Page.GotoAsync("/setup/site?lat=39.26&lon=-98.41");
        await tab.FillAsync(("Code", "N1"));
        await tab.PressAsync("Save the site");
        await tab.SeesAsync("do not cover a place that is new");
        await tab.Page.GetByLabel("For a place that is new").SelectOptionAsync("true");
        await SaveAsync(tab, "site");
        (await town.ReadAsync("")).GetProperty("travel").GetString().ShouldBe("straight-line");
    }

    [Fact]
    public async Task Standing_demands_are_uploaded_changed_and_removed()
    {
        using var town = await stage.TownAsync(sites: 2);
        await using var tab = await town.SignInAsync(Role.Admin, phone: true);
        await tab.Page.GotoAsync("/setup/standing");
        await PreviewAsync(tab, "site,deliver,weekdays\nB/1,500,Mo-We\nB/2,700,");
        await tab.PressAsync("Store");
        await tab.SeesAsync("Monday, Tuesday, Wednesday", "#standing");
        await tab.PressAsync($"Change {Town.Markup} 1");
        await Expect(tab.Dialog.Locator("[name=deliver]")).ToHaveValueAsync("500");
        await tab.Dialog.GetByLabel("Tuesday").UncheckAsync();
        await tab.IsSoundAsync();
        await tab.PressAsync("Save");
        await tab.SeesAsync("Monday, Wednesday", "#standing");
        await tab.PressAsync($"Remove {Town.Markup} 2");
        await tab.SeesAsync("Deliver 700", "#end-standing");
        await tab.Dialog.GetByRole(AriaRole.Button, new() { Name = "Remove" }).ClickAsync();
        await Expect(tab.Page.Locator("#standing tbody tr")).ToHaveCountAsync(1);
        await tab.IsSoundAsync();
        await town.Api.SendAsync(town.Api.As(Role.Dispatcher), HttpMethod.Delete, "/standing-demands/B%2F1", null, Cancellation);
    }

    [Fact]
    public async Task A_webhook_is_added_with_its_secret_and_a_page_opened_earlier_does_not_replace_it()
    {
        string address = $"{stage.Url}/hooks";
        stage.Services.GetRequiredService<IConfiguration>()["Webhooks:Allowed"] = address;
        using var town = await stage.TownAsync(sites: 1);
        await using var tab = await town.SignInAsync(Role.Admin, phone: true);
        await using var other = await town.SignInAsync(Role.Dispatcher);
        await Task.WhenAll(tab.Page.GotoAsync("/setup/webhooks"), other.Page.GotoAsync("/setup/webhooks"));
        await tab.FillAsync(("Name", "ledger"), ("Web address", $"{address}/ledger"));
        await tab.PressAsync("Add the webhook");
        await Expect(tab.Dialog).ToBeVisibleAsync();
        (await tab.Dialog.Locator("input").InputValueAsync()).ShouldStartWith("whsec_");
        await tab.IsSoundAsync();
        await tab.PressAsync("I have copied it");

        await other.FillAsync(("Name", "ledger"), ("Web address", $"{address}/other"));
        await other.PressAsync("Add the webhook");
        await other.SeesAsync("Another webhook has this name already.");
        (await town.ReadAsync("/webhooks"))[0].GetProperty("url").GetString().ShouldBe($"{address}/ledger");

        await tab.SubmitAsync("Remove", "Remove");
        await tab.SeesAsync("Removed.", "#toast");
        (await town.ReadAsync("/webhooks")).GetArrayLength().ShouldBe(0);
        await tab.IsSoundAsync();
    }

    [Fact]
    public async Task The_pages_are_sound_in_Persian_on_a_phone()
    {
        using var town = await stage.TownAsync(sites: 2);
        await using var tab = await town.SignInAsync(Role.Dispatcher, phone: true, language: "fa");
        foreach (string page in new[] { "", "/vault", "/sites", "/vans", "/criteria", "/standing", "/trial", "/map" })
        {
            (await tab.Page.GotoAsync($"/setup{page}")).Status.ShouldBe(200, page);
            await tab.IsSoundAsync();
        }
    }

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private static async Task<string> VersionAsync(Town town) => (await town.ReadAsync("")).GetProperty("version").GetString();

    private static void ShouldBe(JsonElement stored, string json) =>
        JsonNode.DeepEquals(JsonNode.Parse(stored.GetRawText()), JsonNode.Parse(json)).ShouldBeTrue(stored.GetRawText());

    private static async Task SaveAsync(Tab tab, string what)
    {
        await tab.PressAsync($"Save the {what}");
        await tab.SeesAsync($"The {what} is saved.", "#toast");
    }

    private static async Task PreviewAsync(Tab tab, string sheet)
    {
        await tab.ChooseFileAsync("main", "sheet.csv", Encoding.UTF8.GetBytes(sheet));
        await tab.PressAsync("Preview");
    }

    private static async Task AnswerAsync(Tab tab, params (string Question, string Answer)[] answers)
    {
        await Expect(tab.Page.Locator("form[aria-busy]")).ToHaveCountAsync(0);
        (await tab.Page.Locator("main").InnerTextAsync()).ShouldNotContain("--");
        foreach (var (question, answer) in answers)
        {
            await tab.Page.Locator(".questions .field", new() { Has = tab.Page.Locator("span", new() { HasText = question }) })
                .Locator("select").SelectOptionAsync(new SelectOptionValue { Label = answer });
        }

        await tab.PressAsync("Preview");
    }
}
