using System.Security.Cryptography;
using System.Text;
using Dispatch.Api.Operations;
using Dispatch.Platform.Http;

namespace Dispatch.Publishing.Notices;

/// <param name="Url">Without its query, which may hold a key.</param>
internal sealed record WebhookSet(string Name, string Url, bool SecretRotated = false)
{
    public static WebhookSet Of(Webhook hook) => new(hook.Name, new Uri(hook.Url).GetLeftPart(UriPartial.Path));
}

internal sealed record WebhookRemoved(string Name);

internal sealed record OldSecret(string Secret, long UntilUnixSeconds);

/// <summary>An address that hears of a vault's days. It is working state, because its secret must stay out of the history.</summary>
/// <param name="Position">The last event of the vault's stream that it has been told of, or need not be.</param>
internal sealed record Webhook(string Id, string Vault, string Name, string Url, string Secret, long Position)
{
    private const string SecretPrefix = "whsec_";
    private const int DaySeconds = 86_400;
    private const int LongestPauseSeconds = 3600;
    private const int MostOldSecrets = 10;

    /// <summary>Rounds of delivery that have failed since the last that worked.</summary>
    public int Failures { get; init; }

    /// <summary>By the real clock.</summary>
    public long NotBeforeUnixSeconds { get; init; }

    /// <summary>Its receiver answered 410 Gone. Nothing is sent until it is set again.</summary>
    public bool Disabled { get; init; }

    /// <summary>Those that still sign after a rotation. Several, because a rotation whose answer was lost is repeated.</summary>
    public IReadOnlyList<OldSecret> OldSecrets { get; init; } = [];

    public static string IdOf(string vault, string name) => $"{Uri.EscapeDataString(vault)}/{name}";

    public static string NewSecret() => SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public string Version() => Precondition.VersionOf(Url);

    public WebhookView View() => new(Name, Url, Failures, Disabled: Disabled) { Version = Version() };

    public Webhook WithSecret(string secret, long unixSeconds)
    {
        // If there are too many, the oldest stay: the receiver is likeliest to hold one of those.
        var signing = OldSecretsAt(unixSeconds).Append(new OldSecret(Secret, unixSeconds + DaySeconds)).Take(MostOldSecrets);
        return this with { Secret = secret, OldSecrets = [.. signing] };
    }

    public Webhook Resumed() => this with { Disabled = false, Failures = 0, NotBeforeUnixSeconds = 0 };

    /// <param name="askedToWait">The receiver's <c>Retry-After</c>, which counts for up to a day.</param>
    public Webhook AfterFailure(long unixSeconds, TimeSpan askedToWait)
    {
        double ownPause = Math.Min(LongestPauseSeconds, Math.Pow(2, Failures + 1));
        double askedPause = Math.Min(DaySeconds, Math.Ceiling(askedToWait.TotalSeconds) + 1); // The present is rounded down.
        return this with { Failures = Failures + 1, NotBeforeUnixSeconds = unixSeconds + (long)Math.Max(ownPause, askedPause) };
    }

    /// <summary>One for each secret that signs, joined by spaces. A receiver accepts a post if any of them fits.</summary>
    public string Signatures(string id, long unixSeconds, string body)
    {
        var secrets = OldSecretsAt(unixSeconds).Select(old => old.Secret).Prepend(Secret);
        return string.Join(' ', secrets.Select(secret => Signature(secret, id, unixSeconds, body)));
    }

    private IEnumerable<OldSecret> OldSecretsAt(long unixSeconds) => OldSecrets.Where(old => unixSeconds < old.UntilUnixSeconds);

    // As Standard Webhooks signs: HMAC-SHA256 of the id, the time and the body, joined by full stops.
    private static string Signature(string secret, string id, long unixSeconds, string body) => "v1," + Convert.ToBase64String(
        HMACSHA256.HashData(Convert.FromBase64String(secret[SecretPrefix.Length..]), Encoding.UTF8.GetBytes($"{id}.{unixSeconds}.{body}")));
}
