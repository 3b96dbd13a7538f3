using System.Diagnostics;
using Dispatch.Platform;

namespace Dispatch.BrowserTests;

/// <summary>Run by infra/screenshots.sh: the real demo, as a new user meets it.</summary>
public sealed class Screenshots
{
    // On the first tour the approver rejects the change, so that the dispatcher's picture is of the plan as it was drawn.
    private static readonly (string Name, string Path, string Ready)[] Pages =
    [
        ("sign-in", "/", ".roles"), ("approver", "/demo/approver", "#map[data-drawn]"),
        ("dispatcher", "/demo/dispatcher", "#map[data-drawn]"),
        ("demands", "/demands", "#glance"), ("network", "/network", ".fleet"), ("risk", "/risk", ".thirds > :nth-child(3) canvas[width]"),
        ("branch", "/demo/branch", ".order"), ("driver", "/demo/driver", "#sheet table"), ("auditor", "/demo/auditor", "#map[data-drawn]"),
    ];

    [Fact(Explicit = true)]
    public async Task Take()
    {
        var data = Directory.CreateTempSubdirectory("dispatch-screenshots-");
        string[] arguments = ["demo", "--data", data.FullName, "--urls", "http://127.0.0.1:0"];
        using var demo = Process.Start(
            new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "dispatch"), arguments) { RedirectStandardError = true });
        try
        {
            string url = await AddressAsync(demo);
            await using var chromium = await Chromium.StartAsync();
            foreach (var (phone, language) in new[] { (false, "en"), (true, "en"), (true, "fa"), (false, "fa") })
            {
                await using var tab = await chromium.OpenAsync(url, phone, language);
                await TourAsync(tab, phone, language);
                tab.Faults.ShouldBeEmpty();
            }
        }
        finally
        {
            await ChildProcess.RunAsync(["/bin/sh", "-c", $"kill -TERM {demo.Id}"]);
            await demo.WaitForExitAsync(CancellationToken.None);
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

    private static async Task TourAsync(Tab tab, bool phone, string language)
    {
        foreach (var (name, path, ready) in Pages)
        {
            await tab.Page.GotoAsync(path);
            await tab.Page.Locator(ready).WaitForAsync();
            string every = $"artifacts/screenshots/{name}-{language}-{(phone ? "phone" : "desktop")}.png";
            await tab.Page.ScreenshotAsync(new() { Path = Repository.PathOf(every), FullPage = true });
            if (ManualName(name, phone, language) is { } kept)
            {
                await tab.Page.ScreenshotAsync(new() { Path = Repository.PathOf($"docs/images/{kept}.png") });
            }

            if ((name, phone, language) is ("approver", false, "en") && await tab.Page.Locator("#decision form").CountAsync() > 0)
            {
                await tab.Page.GetByLabel("Reason for rejecting").FillAsync("It raises the worst-case loss.");
                await tab.PressAsync("Reject");
                await tab.SeesAsync("Published", "h1");
            }
        }
    }

    private static string ManualName(string name, bool phone, string language) => (name, phone, language) switch
    {
        ("dispatcher" or "approver" or "risk" or "auditor", false, "en") or ("driver", true, "en") => name,
        ("branch", true, "fa") => name,
        _ => null,
    };
}
