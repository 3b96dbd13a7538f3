using System.CommandLine;
using System.Diagnostics;
using Dispatch.App.Postgres;
using Dispatch.BrowserTests;
using Microsoft.Playwright;

namespace Dispatch.Benchmarks;

/// <summary>Run from the repository's root by infra/screenshots.sh: the real demo, as a new user meets it.</summary>
internal static class Screenshots
{
    private const string Drawn = "#map[data-drawn]";

    private static readonly (string Name, Func<IPage, Task> Reach, string Ready)[] Pages =
    [
        ("sign-in", Go("/"), ".roles"), ("approver", Go("/demo/approver"), Drawn), ("dispatcher", Go("/demo/dispatcher"), Drawn),
        ("emergency", Click("#open-emergency"), "dialog[open]"), ("sheet", ShowSheetAsync, "#stops"),
        ("demands", Go("/demands"), "#glance"), ("network", Go("/network"), "#stored-rules"), ("set-up", Go("/setup/sites"), Drawn),
        ("machines", Go("/machines"), "#machine canvas[width]"),
        ("risk", Go("/risk"), ".thirds > :nth-child(3) canvas[width]"), ("branch", Go("/demo/branch"), ".order"),
        ("driver", Go("/demo/driver"), "#sheet table"), ("auditor", Go("/demo/auditor"), $"main:has(.tiles) {Drawn}"),
    ];

    public static Command Command()
    {
        var command = new Command("screenshots", "Photographs the demo's pages into docs/images and artifacts/screenshots.");
        command.SetAction((_, _) => TakeAsync());
        return command;
    }

    private static async Task<int> TakeAsync()
    {
        var data = Directory.CreateTempSubdirectory("dispatch-screenshots-");
        string[] arguments = ["demo", "--data", data.FullName, "--urls", "http://127.0.0.1:0"];
        using var demo = Process.Start(
            new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "dispatch"), arguments) { RedirectStandardError = true })!;
        try
        {
            var (url, errors) = (await AddressAsync(demo), new List<string>());
            await using var chromium = await Chromium.StartAsync();
            foreach (var (phone, language) in new[] { (false, "en"), (true, "en"), (true, "fa"), (false, "fa") })
            {
                var page = await chromium.OpenAsync(url, phone, language);
                page.PageError += (_, error) => errors.Add(error);
                await TourAsync(page, phone, language);
                await page.Context.CloseAsync();
            }

            errors.ForEach(Console.Error.WriteLine);
            return errors.Count == 0 ? 0 : 1;
        }
        finally
        {
            await ChildProcess.RunAsync(["/bin/sh", "-c", $"kill -TERM {demo.Id}"]);
            await demo.WaitForExitAsync();
            data.Delete(recursive: true);
        }
    }

    private static async Task<string> AddressAsync(Process demo)
    {
        string said = "";
        while (await demo.StandardError.ReadLineAsync() is { } line)
        {
            said += $"{line}\n";
            if (line.StartsWith("Serving ", StringComparison.Ordinal))
            {
                _ = demo.StandardError.ReadToEndAsync();
                return line.Split(' ')[^1];
            }
        }

        throw new InvalidOperationException($"The demo stopped:\n{said}");
    }

    private static async Task TourAsync(IPage page, bool phone, string language)
    {
        foreach (var (name, reach, ready) in Pages)
        {
            await reach(page);
            await page.Locator(ready).WaitForAsync();
            string every = $"artifacts/screenshots/{name}-{language}-{(phone ? "phone" : "desktop")}.png";
            await page.ScreenshotAsync(new() { Path = every, FullPage = name != "emergency" });
            if ((name, phone, language) is ("dispatcher" or "approver" or "risk" or "auditor" or "machines" or "set-up", false, "en")
                or ("driver", true, "en") or ("branch", true, "fa"))
            {
                await page.ScreenshotAsync(new() { Path = $"docs/images/{name}.png" });
            }
        }
    }

    private static Func<IPage, Task> Go(string path) => page => page.GotoAsync(path);

    private static Func<IPage, Task> Click(string selector) => page => page.Locator(selector).ClickAsync();

    private static async Task ShowSheetAsync(IPage page)
    {
        await page.Keyboard.PressAsync("Escape");
        await page.Locator("#van-list li:has(.pill:is(.busy, .warn)) > a").Last.ClickAsync();
    }
}
