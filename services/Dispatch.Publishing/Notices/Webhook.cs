using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Configuration;

namespace Dispatch.Publishing;

internal sealed record WebhookSet(string Name, string Url);

internal sealed record WebhookRemoved(string Name);

/// <summary>An address that hears of a vault's days. It is working state, because its secret must stay out of the history.</summary>
/// <param name="Position">The last event of the vault's stream that it has been told of, or need not be.</param>
internal sealed record Webhook(string Id, string Vault, string Name, string Url, string Secret, long Position)
{
    private const string SecretPrefix = "whsec_";

    /// <summary>Rounds of delivery that have failed since the last that worked.</summary>
    public int Failures { get; init; }

    /// <summary>By the real clock.</summary>
    public long NotBeforeUnixSeconds { get; init; }

    public static string IdOf(string vault, string name) => $"{Uri.EscapeDataString(vault)}/{name}";

    public static string NewSecret() => SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    /// <summary>As Standard Webhooks signs: HMAC-SHA256 of the id, the time and the body, joined by full stops.</summary>
    public static string Signature(string secret, string id, long unixSeconds, string body) => "v1," + Convert.ToBase64String(
        HMACSHA256.HashData(Convert.FromBase64String(secret[SecretPrefix.Length..]), Encoding.UTF8.GetBytes($"{id}.{unixSeconds}.{body}")));
}

/// <summary>The addresses that the operator has allowed, in <c>Webhooks__Allowed</c>: each one, and the paths below it.</summary>
internal sealed class AllowedAddresses(IConfiguration configuration)
{
    public bool Allow(string url) => Parse(url) is { } address
        && (configuration["Webhooks:Allowed"] ?? "").Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(Parse).OfType<Uri>()
            .Any(allowed =>
            (allowed.Scheme, allowed.IdnHost, allowed.Port) == (address.Scheme, address.IdnHost, address.Port)
            && $"{address.AbsolutePath}/".StartsWith($"{allowed.AbsolutePath.TrimEnd('/')}/", StringComparison.Ordinal));

    // A receiver may read an escaped slash as a real one, and so climb out of the allowed path.
    private static Uri? Parse(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var address) && address is { Scheme: "https" or "http", UserInfo: "" }
        && !url.Any(char.IsControl) && !address.AbsolutePath.Contains("%2F", StringComparison.OrdinalIgnoreCase)
        && !address.AbsolutePath.Contains("%5C", StringComparison.OrdinalIgnoreCase) ? address : null;
}
