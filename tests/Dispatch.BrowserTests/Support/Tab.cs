using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

/// <summary>One person's browser. It notes whatever no page may do: log an error, open a script's dialog, or call another host.</summary>
public sealed class Tab : IAsyncDisposable
{
    private static int _pictures;

    private readonly ConcurrentQueue<string> _faults = new();

    public Tab(IPage page, string url)
    {
        Page = page;
        page.Console += (_, message) => Note(message.Type == "error", $"{message.Text} at {message.Location}");
        page.PageError += (_, error) => Note(true, error);
        page.Dialog += (_, dialog) => Note(true, $"a script ran: {dialog.Message}");
        page.Context.Request += (_, request) => Note(!request.Url.StartsWith(url, StringComparison.Ordinal), $"called {request.Url}");
    }

    public IPage Page { get; }

    public IReadOnlyCollection<string> Faults => _faults;

    public ILocator Dialog => Page.Locator("dialog[open]");

    public Task PressAsync(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).Last.ClickAsync();

    public Task SeesAsync(string text, string within = "main") => Expect(Page.Locator(within)).ToContainTextAsync(text);

    public Task MapIsDrawnAsync() => Page.Locator("#map[data-drawn]").WaitForAsync();

    public Task IsKeptForNoSignalAsync() =>
        Page.EvaluateAsync("async () => { while (!await caches.match('/driver')) await new Promise(requestAnimationFrame); }");

    public Task SignInAsync(string token) => Chromium.SignInAsync(Page, token);

    public Task ChooseFileAsync(string within, string name, byte[] content) => Page.Locator($"{within} [name=file]")
        .SetInputFilesAsync(new FilePayload { Name = name, MimeType = "application/octet-stream", Buffer = content });

    /// <summary>Types into each field, found by the start of its label, which may end in a hint.</summary>
    public async Task FillAsync(params (string Label, string Text)[] fields)
    {
        await Chromium.LoadedAsync(Page);
        foreach (var (label, text) in fields)
        {
            var start = new Regex($@"^\s*{Regex.Escape(label).Replace("\\ ", " ", StringComparison.Ordinal)}");
            await Page.GetByLabel(start).First.FillAsync(text);
        }
    }

    /// <summary>Opens a dialog, fills it in, and waits until the server has taken it.</summary>
    public async Task SubmitAsync(string opener, string button, params (string Name, string Value)[] fields)
    {
        var open = Page.Locator("[data-open]", new() { HasText = opener });
        await open.WaitForAsync();
        await Chromium.LoadedAsync(Page);
        await open.ClickAsync();
        foreach (var (name, value) in fields)
        {
            var field = Dialog.Locator($"[name={name}]");
            await (await field.EvaluateAsync<bool>("field => 'options' in field")
                ? field.SelectOptionAsync(value)
                : field.FillAsync(value));
        }

        await Dialog.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();
        await Expect(Dialog).ToHaveCountAsync(0);
    }

    /// <summary>The page as it stands has no serious fault of access, fits its window, and has done nothing that it must not.</summary>
    public async Task IsSoundAsync()
    {
        await PhotographAsync();

        // RunAxe checks the same rules, but opens a second page to merge the findings of frames. The console has no frames.
#pragma warning disable CS0618
        var findings = await Page.Locator("html").RunAxeLegacy(new() { ResultTypes = [Deque.AxeCore.Commons.ResultType.Violations] });
#pragma warning restore CS0618
        findings.Violations.Where(finding => finding.Impact is "serious" or "critical")
            .Select(finding => $"{finding.Id}: {string.Join(" | ", finding.Nodes.Take(3).Select(node => node.Html))}")
            .ShouldBeEmpty(Page.Url);
        (await Page.EvaluateAsync<int>("document.documentElement.scrollWidth - innerWidth")).ShouldBeLessThanOrEqualTo(0, Page.Url);
        Faults.ShouldBeEmpty();
    }

    /// <summary>The browser logs every refused request as an error, even one that the page expects.</summary>
    public void Forgive(string text)
    {
        string[] others = [.. _faults.Where(fault => !fault.Contains(text, StringComparison.Ordinal))];
        _faults.Clear();
        Array.ForEach(others, _faults.Enqueue);
    }

    public ValueTask DisposeAsync() => Page.Context.DisposeAsync();

    private async Task PhotographAsync()
    {
        if (Environment.GetEnvironmentVariable("BROWSER_PICTURES") is { Length: > 0 } folder)
        {
            string page = string.Concat(new Uri(Page.Url).Segments.Take(3)).Replace('/', '-');
            string name = $"{Interlocked.Increment(ref _pictures):000}{page[..Math.Min(20, page.Length)]}.png";
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, name), FullPage = true });
        }
    }

    private void Note(bool faulty, string fault)
    {
        if (faulty)
        {
            _faults.Enqueue(fault);
        }
    }
}
