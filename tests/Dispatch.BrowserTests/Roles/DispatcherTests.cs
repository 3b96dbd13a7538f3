using System.Text.RegularExpressions;
using Dispatch.Platform.Security;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class DispatcherTests(Stage stage)
{
    [Fact]
    public async Task A_day_goes_from_an_uploaded_sheet_through_approval_to_a_moved_stop_and_an_emergency()
    {
        using var town = await stage.TownAsync(rules: Town.NeedsWaiver, behindGateway: true);
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.SeesAsync("No plan for this day");
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Go to the orders" }).ClickAsync();
        await Expect(tab.Page).ToHaveURLAsync(new Regex(@"/demands\?"));
        await Chromium.LoadedAsync(tab.Page);
        await tab.ChooseFileAsync("main", "demands.csv", "site,deliver,collect\nB/1,5000,0\nB/2,7000,100\nB/3,900,0\n"u8.ToArray());
        await tab.PressAsync("Preview");
        await tab.SeesAsync("New: 3.");
        (await town.ReadDayAsync("demands")).GetArrayLength().ShouldBe(0);
        await tab.IsSoundAsync();
        await tab.PressAsync("Store");
        await tab.SeesAsync("12,900", "#glance");
        await tab.SubmitAsync("Close and plan", "Close the day");
        await tab.SeesAsync("This plan awaits approval");

        await using var approver = await town.SignInAsync(Role.Approver, phone: true);
        await approver.SeesAsync(Town.Markup, "#attention-list");
        await approver.IsSoundAsync();
        await approver.PressAsync("Approve and publish");
        await tab.SeesAsync("Published", "h1");

        var route = (await town.ReadDayAsync("plan")).GetProperty("routes")[0];
        string other = town.Scenario.Network.Vehicles.First(van => van.Id != route.GetProperty("vehicle").GetString()).Id;
        await tab.PressAsync("Move a stop");
        await tab.Dialog.Locator("[name=site]").SelectOptionAsync(route.GetProperty("stops")[0].GetProperty("site").GetString());
        await tab.Dialog.Locator("[name=vehicle]").SelectOptionAsync(other);
        await tab.SeesAsync("After the move", "#effect");
        await tab.Dialog.Locator("[name=reason]").FillAsync(Town.Markup);
        await tab.IsSoundAsync();
        await tab.PressAsync("Submit for approval");
        await tab.SeesAsync("A change awaits approval", "#attention-list");
        await approver.SeesAsync(Town.Markup, "#decision");
        await approver.SeesAsync($"→ {other} at", ".effect");
        await approver.Page.GetByLabel("Reason for rejecting").FillAsync("Too far.");
        await approver.PressAsync("Reject");
        await approver.SeesAsync("Published", "h1");

        await tab.SubmitAsync("Raise an emergency", "Plan it in", ("site", "B/6"), ("deliver", "25,000"));
        await tab.SeesAsync($"{Town.Markup} 6, arriving with", "#timeline");
        await tab.Page.GetByLabel("Link risk").CheckAsync();
        await tab.Page.GetByLabel("Routes", new() { Exact = true }).CheckAsync();
        await Expect(tab.Page.Locator("#risk-key")).ToBeHiddenAsync();
        await tab.Page.Locator(".pin:not(.vault)").Last.DispatchEventAsync("mouseover");
        await tab.SeesAsync(Town.Markup, ".leaflet-tooltip");
        await tab.IsSoundAsync();
    }

    [Fact]
    public async Task A_day_is_posted_for_planned_again_and_cancelled()
    {
        using var town = await stage.TownAsync(sites: 2, rules: Town.NeedsWaiver, behindGateway: true);
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.Page.GotoAsync("/demands");
        foreach (string site in new[] { "B/1", "B/2" })
        {
            await tab.SubmitAsync("Post an order", "Post", ("site", site), ("deliver", "700"));
        }

        await tab.SubmitAsync("Withdraw an order", "Withdraw", ("site", "B/2"));
        await tab.SeesAsync("No visit", "#demand-rows");
        await tab.SubmitAsync("Close and plan", "Close the day");
        await tab.SubmitAsync("Plan again", "Plan again", ("reason", "Try for no waiver."));
        await Expect(tab.Page.Locator("#timeline")).ToHaveAttributeAsync("data-edition", "awaiting-approval 2");
        await tab.SubmitAsync("Cancel the day", "Cancel the day", ("reason", Town.Markup));
        await tab.SeesAsync(Town.Markup, "#decision");
        (await town.ReadDayAsync("plan")).GetProperty("status").GetString().ShouldBe("cancelled");
        tab.Faults.ShouldBeEmpty();
    }

    [Fact]
    public async Task Rules_and_weights_are_edited_and_a_refusal_keeps_what_was_typed()
    {
        using var town = await stage.TownAsync();
        await using var tab = await town.SignInAsync(Role.Dispatcher, phone: true);
        await tab.Page.GotoAsync("/network");
        await tab.Page.GetByLabel("Earlier visits that count").FillAsync("99");
        await tab.PressAsync("Save the rules");
        await tab.SeesAsync("Earlier visits that count: ", ".faults");
        await Expect(tab.Page.GetByLabel("Earlier visits that count")).ToHaveValueAsync("99");
        tab.Forgive("status of 400");
        await tab.Page.GetByLabel("Earlier visits that count").FillAsync("3");
        await tab.PressAsync("Save the rules");
        await tab.SeesAsync("Saved.", "#toast");
        await tab.IsSoundAsync();
        await tab.Page.GotoAsync("/setup/criteria");
        await tab.Page.Locator("[name=weights]").FillAsync("0.25");
        await tab.PressAsync("Save the weights");
        await tab.SeesAsync("Saved.", "#toast");

        var network = await town.ReadAsync("");
        network.GetProperty("rules").GetProperty("visitMemory").GetInt32().ShouldBe(3);
        network.GetProperty("criteria")[0].GetProperty("weight").GetDouble().ShouldBe(0.25);
        await tab.IsSoundAsync();
    }

    [Fact]
    public async Task The_risk_page_explains_the_robbers_links_and_draws_its_three_charts()
    {
        using var town = await stage.TownAsync();
        var plan = await town.PublishAsync();
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.Page.GotoAsync("/risk");
        await tab.SeesAsync($"{plan.WorstCaseLoss:#,0}", ".tiles");
        await tab.SeesAsync("100% from <i>crime.rate", "#targets");
        await Expect(tab.Page.Locator("canvas[data-chart][width]")).ToHaveCountAsync(3);
        await tab.IsSoundAsync();

        // So short a budget stops before the equilibrium, where each of these links would pay the whole worst-case loss.
        var targets = (await town.ReadDayAsync("risk")).GetProperty("targets").EnumerateArray().ToList();
        targets[0].GetProperty("probability").GetDouble().ShouldBe(plan.Attack.Max(link => link.Probability), tolerance: 1e-9);
        targets.Max(target => target.GetProperty("loss").GetDouble()).ShouldBeInRange(0.01, plan.WorstCaseLoss.Value + 0.01);
    }

    [Fact]
    public async Task A_thousand_sites_go_on_the_canvas_and_not_into_the_document()
    {
        using var town = await stage.TownAsync(sites: 1000);
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await Expect(tab.Page.Locator("#map")).ToHaveAttributeAsync("data-drawn", "1000");
        (await tab.Page.Locator("#map *").CountAsync()).ShouldBeLessThan(50);
        tab.Faults.ShouldBeEmpty();
    }
}
