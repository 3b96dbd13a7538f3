using System.Text;
using System.Text.Json;
using Dispatch.Api.Networks;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;

namespace Dispatch.SystemTests;

/// <summary>Calls one vault's API as its administrator, with any headers.</summary>
internal sealed class Administrator(string url, ApiClient api)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    /// <param name="body">Text and bytes go as they are, and anything else as JSON.</param>
    public async Task<Answer> CallAsync(HttpMethod method, string path, object body = null, params (string Name, string Value)[] headers)
    {
        using var response = await SendAsync(method, path, body, headers);
        string text = await response.Content.ReadAsStringAsync();
        return new((int)response.StatusCode, JsonElement.Parse(text.Length > 0 ? text : "{}"));
    }

    public async Task<T> DoAsync<T>(HttpMethod method, string path, object body = null, params (string Name, string Value)[] headers)
    {
        var answer = await CallAsync(method, path, body, headers);
        answer.Status.ShouldBeInRange(200, 299, answer.Body.ToString());
        return answer.Body.Deserialize<T>(DomainJson.Options);
    }

    public Task<NetworkView> ChangeAsync(HttpMethod method, string path, object body = null, params (string, string)[] headers) =>
        DoAsync<NetworkView>(method, path, body, headers);

    public Task<ImportReport> UploadAsync(string what, object sheet) => DoAsync<ImportReport>(HttpMethod.Post, $"/imports/{what}", sheet);

    public Task<MapView> SettledMapAsync() =>
        Eventually.GetAsync(() => DoAsync<MapView>(HttpMethod.Get, "/map"), map => map.State != MapState.Measuring);

    public async Task<byte[]> DownloadAsync(string path)
    {
        using var response = await SendAsync(HttpMethod.Get, path, null, []);
        return await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync();
    }

    public async Task<Network> NetworkAsync() =>
        (await ScenarioFile.ReadNetworkAsync(new MemoryStream(await DownloadAsync("/network")), default)).Setup.Network;

    public async Task ShouldSurviveARoundTripAsync()
    {
        string version = (await CallAsync(HttpMethod.Get, ""))["version"];
        (await DoAsync<NetworkSummary>(HttpMethod.Put, "", await DownloadAsync("/network"))).Hash.ShouldBe(version);
    }

    private async Task<HttpResponseMessage> SendAsync(HttpMethod method, string path, object body, (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, $"{url}/v1/vaults/{api.Vault}{path}")
        {
            Headers = { Authorization = new("Bearer", await api.TokenAsync(api.As(Role.Admin))) },
            Content = body switch
            {
                null => null,
                byte[] bytes => new ByteArrayContent(bytes),
                string text => new ByteArrayContent(Encoding.UTF8.GetBytes(text)),
                _ => new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(body, DomainJson.Options)),
            },
        };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return await Http.SendAsync(request);
    }
}
