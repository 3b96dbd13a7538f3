using System.CommandLine;
using Dispatch.BrowserTests;
using Microsoft.Playwright;

namespace Dispatch.Benchmarks;

/// <summary>Run from the repository's root by infra/screenshots.sh: every page of the demo, and of a store that is empty.</summary>
internal static class Screenshots
{
    private const string SheetLink = "#van-list li:has(.pill:is(.busy, .warn)) > a";

    private static readonly Shot[] DemoPages =
    [
        new("sign-in", "/"),
        new("approver", "/demo/approver"),
        new("dispatcher", "/demo/dispatcher"), new("route-sheet", "/today", SheetLink),
        new("paper", "/today", SheetLink, "a[href^='/paper']"),
        new("orders", "/demands"), new("machines", "/machines"), new("fleet", "/fleet"), new("risk", "/risk"),
        new("traffic", "/traffic"), new("rules", "/network"), new("set-up-steps", "/setup"), new("set-up-vault", "/setup/vault"),
        new("set-up-map", "/setup/map"), new("set-up", "/setup/sites"), new("set-up-site", "/setup/sites", "td a[href^='/setup/site?']"),
        new("set-up-vans", "/setup/vans"), new("set-up-van", "/setup/vans", "td a[href^='/setup/van?']"),
        new("set-up-criteria", "/setup/criteria"), new("set-up-standing", "/setup/standing"), new("set-up-webhooks", "/setup/webhooks"),
        new("set-up-trial", "/setup/trial"),
        new("branch", "/demo/branch"), new("driver", "/demo/driver") { Ready = "#sheet table" },
        new("teller", "/demo/teller"), new("labels", "/teller", "a[href^='/labels'][href*='site=']"),
        new("manager", "/demo/manager"), new("report-cash", "/reports?report=cash"), new("report-fleet", "/reports?report=fleet"),
        new("report-risk", "/reports?report=risk"), new("proof", "/reports", ".proof-link"), new("cases", "/cases"),
        new("auditor", "/demo/auditor"), new("administrator", "/demo/admin"),
    ];

    private static readonly Shot[] PagesOfPeople =
    [
        new("people", "/people"), new("approvals", "/approvals"), new("dispatcher-with-people", "/demo/dispatcher"), new("crews", "/crews"),
    ];

    private static readonly (string Name, string Role)[] People =
    [
        ("Early dispatcher", "dispatcher"), ("Duty approver", "approver"), ("Vault teller", "teller"), ("Crew leader", "driver"),
        ("Crew guard", "driver"),
    ];

    public static Command Command()
    {
        var names = new Argument<string[]>("pages") { Description = "Photograph only these, such as risk. [default: all]" };
        var command = new Command("screenshots", "Photographs the console's pages into docs/images and artifacts/screenshots.") { names };
        command.SetAction((parsed, _) => TakeAsync(parsed.GetValue(names) ?? []));
        return command;
    }

    private static async Task<int> TakeAsync(string[] names)
    {
        await using var chromium = await Chromium.StartAsync(preferShell: true);
        List<string> faults = [.. await TourDemoAsync(chromium, names), .. await TourEmptyStoreAsync(chromium, names)];
        faults.ForEach(Console.Error.WriteLine);
        return faults.Count == 0 ? 0 : 1;
    }

    private static async Task<List<string>> TourDemoAsync(Chromium chromium, string[] names)
    {
        await using var demo = new ServedProcess("demo");
        var page = await chromium.OpenAsync(await demo.AddressAfterAsync("Serving "));
        var camera = new Camera(page, names);
        await TakeEachAsync(page, camera, DemoPages);
        foreach (var (name, role) in People)
        {
            await InviteAsync(page, name, role);
        }

        await TakeEachAsync(page, camera, PagesOfPeople);
        await page.Context.CloseAsync();
        return camera.Faults;
    }

    private static async Task TakeEachAsync(IPage page, Camera camera, Shot[] shots)
    {
        foreach (var shot in shots)
        {
            // Such an address signs in the role of the pages that follow it, so it is opened even if its own page is left out.
            if (shot.Path.StartsWith("/demo/", StringComparison.Ordinal))
            {
                await page.GotoAsync(shot.Path);
            }

            await camera.TakeAsync(shot);
        }
    }

    // Nobody has a password in the demo, so these pages need a store of their own.
    private static async Task<List<string>> TourEmptyStoreAsync(Chromium chromium, string[] names)
    {
        await using var server = new ServedProcess("serve");
        string firstRun = await server.AddressAfterAsync("This store is empty");
        var page = await chromium.OpenAsync(firstRun);
        var camera = new Camera(page, names);
        await camera.TakeAsync(new("first-run", firstRun));
        await FoundVaultAsync(page, firstRun);
        await camera.TakeAsync(new("first-steps", "/setup"));
        await camera.TakeAsync(new("account", "/account"));
        string invitation = await InviteAsync(page, "Early dispatcher", "dispatcher");
        await page.Context.ClearCookiesAsync();
        await camera.TakeAsync(new("join", invitation));
        await camera.TakeAsync(new("join-refused", "/join/used"));
        await camera.TakeAsync(new("password", "/"));
        await page.Context.CloseAsync();
        return camera.Faults;
    }

    private static async Task FoundVaultAsync(IPage page, string firstRun)
    {
        await page.GotoAsync(firstRun);
        await page.Locator("[name=name]").FillAsync("Administrator");
        await page.Locator("[name=vault]").FillAsync("main");
        await page.Locator("[name=password]").FillAsync(Guid.NewGuid().ToString());
        await page.Locator("button[value=password]").ClickAsync();
        await page.Locator(".top-bar").WaitForAsync();
    }

    private static async Task<string> InviteAsync(IPage page, string name, string role)
    {
        await page.GotoAsync("/people");
        await page.Locator("#invite [name=name]").FillAsync(name);
        await page.Locator("#invite [name=role]").SelectOptionAsync(role);
        await page.Locator("#invite .btn-primary").ClickAsync();
        return await page.Locator(".invitation code").InnerTextAsync();
    }
}
