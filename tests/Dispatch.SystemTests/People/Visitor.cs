using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.App.Demo;
using Dispatch.Platform.Security;

namespace Dispatch.SystemTests;

internal sealed record ShownPage(int Status, string Path, string Html);

/// <summary>A browser without its scripts: it keeps cookies, sends the console's forms, and calls the API as a page would.</summary>
internal sealed partial class Visitor : IDisposable
{
    public const string Password = "correct horse battery";

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>Of the console. Cookies know no ports, so it may change.</summary>
    public required string Url { get; set; }

    public static async Task<(string Id, string Path)> InviteAsync(ApiClient api, string name, Role role, params string[] sites) =>
        LinkOf(await api.CallAsync(api.As(Role.Admin), HttpMethod.Post, "/people", new { name, role = role.Name(), sites }));

    public static (string Id, string Path) LinkOf(Answer answer)
    {
        answer.Status.ShouldBe(200, answer.Body.ToString());
        return (answer["id"], new Uri(answer["invitation"]).AbsolutePath);
    }

    public async Task<ShownPage> OpenAsync(string path) => await ShownAsync(await _http.GetAsync(Url + path));

    public async Task<ShownPage> SubmitAsync(string path, params (string Name, string Value)[] fields)
    {
        using var form = new FormUrlEncodedContent(fields.Append(("anti-forgery", await ProofAsync())).ToDictionary());
        return await ShownAsync(await _http.PostAsync(Url + path, form));
    }

    public Task<ShownPage> JoinAsync(string path, string login, string password = Password) =>
        SubmitAsync(path, ("login", login), ("password", password));

    public Task<ShownPage> SignInAsync(string login, string password = Password) => JoinAsync("/sign-in", login, password);

    public async Task<Answer> CallAsync(HttpMethod method, string vault, string path, object body = null)
    {
        using var request = new HttpRequestMessage(method, $"{Url}/v1/vaults/{vault}{path}");
        if (method != HttpMethod.Get)
        {
            request.Content = JsonContent.Create(body ?? new { });
            request.Headers.Add("X-Anti-Forgery", await ProofAsync());
        }

        using var response = await _http.SendAsync(request);
        string text = await response.Content.ReadAsStringAsync();
        return new((int)response.StatusCode, JsonElement.Parse(text is ['{' or '[', ..] ? text : "{}"));
    }

    public async Task<int> StatusAsync(string vault, string path) => (await CallAsync(HttpMethod.Get, vault, path)).Status;

    /// <summary>An answer that lasts, once it has begun.</summary>
    public Task<Stream> FollowAsync(string vault, string path) => _http.GetStreamAsync($"{Url}/v1/vaults/{vault}{path}");

    public void Dispose() => _http.Dispose();

    private static async Task<ShownPage> ShownAsync(HttpResponseMessage response)
    {
        using (response)
        {
            string html = WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync());
            return new((int)response.StatusCode, response.RequestMessage.RequestUri.AbsolutePath, html);
        }
    }

    // From a page that anyone can open, and that asks no service.
    private async Task<string> ProofAsync() => Proof().Match((await OpenAsync("/join/none")).Html).Groups[1].Value;

    [GeneratedRegex("data-proof=\"([0-9a-f]+)\"")]
    private static partial Regex Proof();
}
