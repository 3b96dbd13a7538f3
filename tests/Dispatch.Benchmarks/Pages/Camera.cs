using Dispatch.BrowserTests;
using Microsoft.Playwright;

namespace Dispatch.Benchmarks;

/// <summary>Photographs a page and its dialogs in both languages and at both widths.</summary>
internal sealed class Camera
{
    private const string Unfinished = "[data-part^='/'], #map:not([data-drawn]), canvas[data-chart]:not([width])";

    // Enough for the whole map on the dispatcher's page.
    private const int ManualDesktopHeight = 1100;

    private static readonly (string Name, int Width, int Height)[] Screens = [("desktop", 1440, 900), ("phone", 390, 844)];

    private static readonly string[] ManualOnDesktop =
        ["dispatcher", "orders", "approver", "teller", "manager", "auditor", "people", "risk", "machines", "set-up"];

    private static readonly string[] ManualOnPhone = ["branch", "driver"];

    private readonly IPage _page;
    private readonly string[] _names;

    /// <param name="page">Signed in as whoever the shots are for.</param>
    /// <param name="names">The only shots to take; empty for all.</param>
    public Camera(IPage page, string[] names)
    {
        _page = page;
        _names = names;
        page.PageError += (_, error) => Faults.Add($"{page.Url}: {error}");
    }

    /// <summary>Scripts that failed, and pages that are wider than their window.</summary>
    public List<string> Faults { get; } = [];

    public async Task TakeAsync(Shot shot)
    {
        if (_names.Length > 0 && !_names.Contains(shot.Name))
        {
            return;
        }

        string address = await AddressOfAsync(shot);
        foreach (string language in (string[])["fa", "en"])
        {
            await _page.Context.APIRequest.GetAsync($"/language/{language}", new() { MaxRedirects = 0 });
            foreach (var (screen, width, height) in Screens)
            {
                await _page.SetViewportSizeAsync(width, height);
                await _page.GotoAsync(address);
                await _page.Locator(shot.Ready).First.WaitForAsync();
                await Assertions.Expect(_page.Locator(Unfinished)).ToHaveCountAsync(0);
                if (language == "en" && (screen == "phone" ? ManualOnPhone : ManualOnDesktop).Contains(shot.Name))
                {
                    var top = new Clip { X = 0, Y = 0, Width = width, Height = screen == "phone" ? height : ManualDesktopHeight };
                    await _page.ScreenshotAsync(new() { Path = $"docs/images/{shot.Name}.png", FullPage = true, Clip = top });
                }

                await TakeWholeAsync(shot.Name, $"{language}-{screen}");
            }
        }
    }

    private async Task<string> AddressOfAsync(Shot shot)
    {
        string address = shot.Path;
        foreach (string link in shot.Links)
        {
            await _page.GotoAsync(address);
            await Chromium.LoadedAsync(_page);
            address = (await _page.Locator(link).Last.GetAttributeAsync("href"))!;
        }

        return address;
    }

    private async Task TakeWholeAsync(string name, string variant)
    {
        await _page.ScreenshotAsync(new() { Path = $"artifacts/screenshots/{name}-{variant}.png", FullPage = true });
        if (await _page.Locator("html").EvaluateAsync<bool>("page => page.scrollWidth > page.clientWidth"))
        {
            Faults.Add($"{name}-{variant} is wider than its window.");
        }

        // Each is removed and not dismissed, because some reload their page when they are dismissed.
        var dialog = _page.Locator("dialog").First;
        while (await dialog.CountAsync() > 0)
        {
            string id = (await dialog.GetAttributeAsync("id"))!;
            await dialog.EvaluateAsync("dialog => dialog.showModal()");
            await dialog.ScreenshotAsync(new() { Path = $"artifacts/screenshots/dialogs/{name}-{id}-{variant}.png" });
            await dialog.EvaluateAsync("dialog => dialog.remove()");
        }
    }
}
