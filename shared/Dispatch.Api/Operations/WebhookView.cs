namespace Dispatch.Api.Operations;

/// <param name="Failures">Rounds of delivery that have failed in a row.</param>
/// <param name="Secret">Shown only to whoever sets the webhook.</param>
/// <param name="Disabled">Its receiver answered 410 Gone. Set it again to resume.</param>
internal sealed record WebhookView(string Name, string Url, int Failures, string? Secret = null, bool Disabled = false)
{
    /// <summary>For <c>If-Match</c>. It changes with the address.</summary>
    public string Version { get; init; } = "";
}

internal sealed record WebhookBody(string Url);
