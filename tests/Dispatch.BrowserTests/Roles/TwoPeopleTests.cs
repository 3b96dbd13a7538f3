using Dispatch.App.Demo;
using Dispatch.Platform.Security;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

/// <summary>One person's page never undoes what another did, nor says that something happened which did not.</summary>
[Collection(nameof(Stage))]
public sealed class TwoPeopleTests(Stage stage)
{
    [Fact]
    public async Task A_network_page_opened_earlier_keeps_a_colleagues_change_and_shows_a_clash()
    {
        using var town = await stage.TownAsync(behindGateway: true);
        await using var sara = await town.SignInAsync(Role.Dispatcher, "sara");
        await using var omid = await town.SignInAsync(Role.Dispatcher, "omid");
        const string Van = "/setup/van?id=%3Cb%3Evan%201";
        await Task.WhenAll(sara.Page.GotoAsync("/network"), omid.Page.GotoAsync(Van));
        await omid.Page.GetByLabel("Cash limit").FillAsync("500,000");
        await omid.PressAsync("Save the van");
        await omid.SeesAsync("The van is saved.", "#toast");

        await sara.Page.GetByLabel("Earlier visits that count").FillAsync("5");
        await sara.PressAsync("Save the rules");
        await sara.SeesAsync("open for under 600 minutes", "#rule-warnings");
        await Task.WhenAll(sara.Page.GotoAsync(Van), omid.Page.GotoAsync(Van));
        await omid.Page.GetByLabel("Cash limit").FillAsync("400,000");
        await omid.PressAsync("Save the van");
        await omid.SeesAsync("400,000", "#van-rows");
        await sara.Page.GetByLabel("Most trips a day").FillAsync("2");
        await sara.PressAsync("Save the van");
        await sara.SeesAsync("Cash limit500,000400,000", ".conflict");
        sara.Forgive("status of 412");
        await sara.IsSoundAsync();
        await sara.PressAsync("Start from the new values");
        await sara.Page.GetByLabel("Most trips a day").FillAsync("2");
        await sara.PressAsync("Save the van");
        await sara.SeesAsync("The van is saved.", "#toast");

        var network = await town.ReadAsync("");
        var van = network.GetProperty("vehicles")[0];
        (van.GetProperty("cashLimit").GetDecimal(), van.GetProperty("maxTrips").GetInt32()).ShouldBe((400_000m, 2));
        network.GetProperty("rules").GetProperty("visitMemory").GetInt32().ShouldBe(5);
    }

    [Fact]
    public async Task A_branch_and_its_dispatcher_each_see_what_they_would_overwrite()
    {
        using var town = await stage.TownAsync();
        await SendAsync(town, HttpMethod.Put, "/standing-demands/B%2F2", new { deliver = 300, collect = 40 });
        await using var branch = await town.SignInAsync(Role.Branch, "B/2", phone: true);
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await branch.SeesAsync("Standing order Deliver 300, collect 40", "#order-state");
        await tab.Page.GotoAsync("/demands");

        await tab.SubmitAsync("Post an order", "Post", ("site", "B/2"), ("deliver", "900"), ("priority", "4"));
        (await DemandAsync()).ShouldBe((900, 40, 4));
        await branch.Page.Locator("[name=collect]").FillAsync("2,000,000");
        await branch.PressAsync("Send");
        await branch.SeesAsync("Deliver to us300900", ".conflict");
        (await DemandAsync()).ShouldBe((900, 40, 4));
        branch.Forgive("status of 412");
        await branch.IsSoundAsync();
        await branch.PressAsync("Overwrite them with mine");
        await branch.SeesAsync("above every van's cash limit", "#order-state");
        (await DemandAsync()).ShouldBe((300, 2_000_000, 4));

        await tab.SubmitAsync("Withdraw an order", "Withdraw", ("site", "B/3"));
        await tab.SeesAsync("There was nothing to change.", "#toast");
        await tab.SeesAsync("above every van's cash limit", "#notes");
        await tab.ChooseFileAsync("main", "day.csv", "site,deliver\nB/2,5\n"u8.ToArray());
        await tab.PressAsync("Preview");
        await tab.SeesAsync("Posted3002,000,000", ".preview");
        await branch.PressAsync("We need no van after all");
        await branch.SeesAsync("Withdrawn", "#order-state");
        await tab.PressAsync("Store");
        await tab.SeesAsync("Someone changed this after your preview", ".preview");
        tab.Forgive("status of 412");
        await tab.IsSoundAsync();
        await SendAsync(town, HttpMethod.Delete, "/standing-demands/B%2F2");

        async Task<(int, int, int)> DemandAsync()
        {
            var demand = await town.ReadDayAsync("demands", "B/2");
            return (Whole("deliver"), Whole("collect"), Whole("priority"));

            int Whole(string field) => (int)demand.GetProperty(field).GetDecimal();
        }
    }

    [Fact]
    public async Task A_close_names_the_days_that_it_shuts_and_is_taken_back_with_an_approver()
    {
        using var town = await stage.TownAsync();
        var wrong = town.Date.PlusDays(4);
        await SendAsync(town, HttpMethod.Put, ApiClient.Day(wrong, "demands", "B/1"), new { deliver = 5 });
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.Page.GotoAsync($"/demands?date={wrong:uuuu-MM-dd}");
        await tab.PressAsync("Close and plan");
        await tab.SeesAsync("This skips 4 working days", "#close");
        await tab.PressAsync("Close the day");
        (await town.ReadAsync(ApiClient.Day(wrong, "plan"))).GetProperty("status").GetString().ShouldBe("open");
        await tab.Dialog.GetByRole(AriaRole.Checkbox).CheckAsync();
        await tab.IsSoundAsync();
        await tab.PressAsync("Close the day");
        await tab.SeesAsync("Published", "h1");

        await tab.SubmitAsync("Reopen the day", "Reopen", ("reason", Town.Markup));
        await tab.SeesAsync("A reopening awaits approval", "#decision");
        await using var approver = await town.SignInAsync(Role.Approver, phone: true, language: "fa");
        await approver.SeesAsync(Town.Markup, "#decision");
        await approver.IsSoundAsync();
        await approver.PressAsync("تأیید بازگشایی");
        await tab.SeesAsync("No plan for this day", "#decision");

        town.SkipTo(7, 30);
        foreach (string page in new[] { "today", "demands" })
        {
            await tab.Page.GotoAsync($"/{page}?date={town.Date:uuuu-MM-dd}");
            await tab.SeesAsync("Past the cut-off", "h1");
            await tab.SeesAsync("The cut-off passed with nothing posted");
        }

        await SendAsync(town, HttpMethod.Delete, ApiClient.Day(wrong, "demands", "B/1"));
        tab.Faults.ShouldBeEmpty();
    }

    [Fact]
    public async Task A_published_day_lists_both_emergencies_and_keeps_its_own_network_and_the_branch_sees_what_is_left()
    {
        using var town = await stage.TownAsync();
        await town.PublishAsync();
        await SendAsync(town, HttpMethod.Post, "/imports/vehicles", "id,cashLimit\nother,9000000"u8.ToArray());
        await SendAsync(town, HttpMethod.Post, "/imports/sites", "id,name,lat,lon\nB/6,Renamed,39.27,-98.4"u8.ToArray());
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.SeesAsync($"{Town.Markup} 3, arriving with", "#timeline");

        await tab.SubmitAsync("Raise an emergency", "Plan it in", ("site", "B/6"), ("collect", "2,000,000"));
        await tab.SubmitAsync("Raise an emergency", "Plan it in", ("site", "B/6"), ("collect", "3,000,000"));
        await Expect(tab.Page.Locator("#emergencies tbody tr")).ToHaveCountAsync(2);
        await tab.Page.Locator("#correct-0").ClickAsync();
        await Expect(tab.Dialog.Locator("[name=collect]")).ToHaveValueAsync("2,000,000");
        await tab.Dialog.Locator("[name=collect]").FillAsync("4,000,000");
        await tab.Dialog.GetByRole(AriaRole.Button, new() { Name = "Plan it in" }).ClickAsync();
        await Expect(tab.Page.Locator("#emergencies .pill")).ToHaveTextAsync(["Corrected", "Unserved", "Unserved"]);
        await tab.IsSoundAsync();

        await using var branch = await town.SignInAsync(Role.Branch, "B/6", phone: true);
        await branch.SeesAsync("Leftover", "#order-state");
        await branch.Page.Locator("[name=deliver]").FillAsync("50");
        await branch.PressAsync("Send");
        await branch.SeesAsync("Posted Deliver 50, collect 7,000,000", "#order-state");
        await branch.IsSoundAsync();
        await SendAsync(town, HttpMethod.Delete, ApiClient.Day(town.Date.PlusDays(1), "demands", "B/6"));
    }

    private static async Task SendAsync(Town town, HttpMethod method, string path, object body = null) =>
        await town.Api.SendAsync(town.Api.As(Role.Dispatcher), method, path, body, TestContext.Current.CancellationToken);
}
