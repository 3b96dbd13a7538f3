using System.Net.Http.Json;
using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.App.Demo;

/// <summary>Calls one vault's API as any of its people, with tokens of its own making.</summary>
internal sealed class ApiClient(string url, string vault, TokenKeys keys) : IDisposable
{
    // Our own address: no proxy of the user's must see a token.
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(url),
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private readonly System.Collections.Concurrent.ConcurrentDictionary<Caller, Task<string>> _tokens = [];

    public string Vault => vault;

    public static string Day(LocalDate date, params string[] parts) =>
        $"/days/{date:uuuu-MM-dd}/{string.Join('/', parts.Select(Uri.EscapeDataString))}";

    public Caller As(Role role, string? subject = null) => new(role, vault, subject ?? role.Name());

    public Task<string> TokenAsync(Caller caller) =>
        _tokens.GetOrAdd(caller, _ => keys.IssueAsync(caller, DateTimeOffset.UtcNow.AddDays(1), default));

    /// <param name="path">Below the vault's own address.</param>
    /// <param name="body">Bytes are sent as they are, and anything else as JSON.</param>
    public async Task<HttpResponseMessage> TrySendAsync(
        Caller caller, HttpMethod method, string path, object? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, $"/v1/vaults/{Uri.EscapeDataString(vault)}{path}")
        {
            Headers = { Authorization = new("Bearer", await TokenAsync(caller)) },
            Content = body switch
            {
                null => null,
                byte[] bytes => new ByteArrayContent(bytes) { Headers = { ContentType = new("application/json") } },
                _ => JsonContent.Create(body, options: DomainJson.Options),
            },
        };
        return await _http.SendAsync(request, cancellation);
    }

    /// <summary>The answer's JSON; throws on a refusal.</summary>
    public async Task<JsonElement> SendAsync(Caller caller, HttpMethod method, string path, object? body, CancellationToken cancellation)
    {
        using var response = await TrySendAsync(caller, method, path, body, cancellation);
        string text = await response.Content.ReadAsStringAsync(cancellation);
        return response.IsSuccessStatusCode
            ? JsonElement.Parse(text.Length > 0 ? text : "{}")
            : throw new HttpRequestException($"{method} {path} was answered {(int)response.StatusCode}: {text}");
    }

    public Task<JsonElement> GetAsync(Caller caller, string path, CancellationToken cancellation) =>
        SendAsync(caller, HttpMethod.Get, path, null, cancellation);

    public void Dispose() => _http.Dispose();
}
