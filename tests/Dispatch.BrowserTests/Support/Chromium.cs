using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

/// <summary>The machine's own browser. Playwright downloads none. The benchmarks compile this file too.</summary>
public sealed class Chromium(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    private const float PatienceMilliseconds = 60_000;
    private static readonly string[] Browsers = ["chromium", "chromium-browser", "google-chrome"];
    private static readonly string[] Shells = ["chromium-headless-shell", "chrome-headless-shell"];

    // With fewer processes to start and to pass messages between, a page takes less processor time.
    private static readonly string[] FewerProcesses =
        ["--disable-site-isolation-trials", "--in-process-gpu", "--enable-features=NetworkServiceInProcess2"];

    /// <param name="preferShell">The headless shell is the same engine with no window round each page, at half the processor time.</param>
    public static async Task<Chromium> StartAsync(bool preferShell = false)
    {
        var names = preferShell ? Shells.Concat(Browsers) : Browsers.Concat(Shells);
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string path = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException("No Chromium is on the PATH. infra/test.sh installs it.");
        Assertions.SetDefaultExpectTimeout(PatienceMilliseconds);
        var playwright = await Playwright.CreateAsync();
        string[] arguments = ["--disable-gpu", "--no-proxy-server", .. preferShell ? FewerProcesses : []];
        var options = new BrowserTypeLaunchOptions { ExecutablePath = path, Args = arguments };
        return new(playwright, await playwright.Chromium.LaunchAsync(options));
    }

    public static async Task SignInAsync(IPage page, string token)
    {
        await page.GotoAsync("/");
        await page.Locator("[name=token]").FillAsync(token);
        await page.Locator("[name=token]").PressAsync("Enter");
        await page.Locator(".top-bar").WaitForAsync();
        await LoadedAsync(page);
    }

    /// <summary>Asks the page itself: WaitForLoadStateAsync and WaitForURLAsync miss a load that comes as they begin.</summary>
    public static Task LoadedAsync(IPage page) =>
        Assertions.Expect(page.Locator("html")).ToHaveJSPropertyAsync("ownerDocument.readyState", "complete");

    public async Task<IPage> OpenAsync(string url, bool phone = false, string language = "en")
    {
        var context = await browser.NewContextAsync(new()
        {
            BaseURL = url,
            Locale = language,
            ViewportSize = phone ? new() { Width = 390, Height = 844 } : new() { Width = 1440, Height = 900 },
        });
        context.SetDefaultTimeout(PatienceMilliseconds);
        return await context.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
