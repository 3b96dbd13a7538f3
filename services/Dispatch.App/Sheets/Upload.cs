using System.Buffers.Text;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Sheets.Imports;

namespace Dispatch.App.Sheets;

/// <summary>Posts what was imported to a running Dispatch, in one request, so that it is stored whole or not at all.</summary>
internal sealed partial class Upload
{
    private readonly Uri _vault;
    private readonly string _token;

    /// <param name="url">The server's address, a vault's, or a day's.</param>
    public Upload(string url, string? token)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
        {
            throw new BadInputException("--to", "must be an address such as http://127.0.0.1:5080/v1/vaults/V");
        }

        _token = token?.Trim() is { Length: > 0 } given && given.All(letter => letter is > ' ' and <= '~')
            ? given
            : throw new BadInputException("--to", "needs a dispatcher's token, in DISPATCH_TOKEN or --token; 'dispatch token' prints one");
        var path = VaultPath().Match(address.AbsolutePath);
        Date = path.Groups["date"].Success ? path.Groups["date"].Value : null;
        string vault = path.Success
            ? path.Groups["vault"].Value
            : $"{address.AbsolutePath.TrimEnd('/')}/v1/vaults/{Uri.EscapeDataString(VaultOf(_token))}";
        _vault = new Uri(address.GetLeftPart(UriPartial.Authority) + vault);
    }

    /// <summary>The day that the address names, if any.</summary>
    public string? Date { get; }

    /// <returns>The server's account of what it did.</returns>
    public async Task<JsonElement> PostAsync(string subject, IReadOnlyList<object> items, string query, CancellationToken cancellation)
    {
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !_vault.IsLoopback });
        http.Timeout = TimeSpan.FromMinutes(10);
        http.DefaultRequestHeaders.Authorization = new("Bearer", _token);
        using var response =
            await http.PostAsJsonAsync(new Uri($"{_vault.AbsoluteUri}/imports/{subject}{query}"), items, DomainJson.Options, cancellation);
        var answer = response.Content.Headers.ContentType?.MediaType is "application/json" or "application/problem+json"
            ? await response.Content.ReadFromJsonAsync<JsonElement>(cancellation)
            : JsonElement.Parse("{}");
        string detail = answer.TryGetProperty("detail", out var text) ? text.ToString() : response.ReasonPhrase ?? "";
        return response.StatusCode switch
        {
            HttpStatusCode.OK when answer.TryGetProperty("stored", out _) => answer,
            HttpStatusCode.BadRequest =>
                throw new BadInputException([.. detail.Split('\n').Select(line => new InputFault(_vault.Authority, line))]),
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden =>
                throw new BadInputException("--token", $"{_vault.Authority} wants a valid dispatcher's token for this vault"),
            var status => throw new HttpRequestException(
                $"{_vault.Authority} did not take the {Layout.NounFor(subject)} ({(int)status}): {detail}"),
        };
    }

    private static string VaultOf(string token)
    {
        try
        {
            return JsonElement.Parse(Base64Url.DecodeFromChars(token.Split('.').ElementAtOrDefault(1))).GetProperty("vault").ToString();
        }
        catch (Exception unreadable)
            when (unreadable is FormatException or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new BadInputException("--token", "is not one that 'dispatch token' printed");
        }
    }

    [GeneratedRegex(@"\A(?<vault>.*/v1/vaults/[^/]+)(?:/days/(?<date>[^/]+)(?:/demands)?)?/?\z")]
    private static partial Regex VaultPath();
}
