using System.Text.Json;
using NodaTime;

namespace Dispatch.Api.Audit;

/// <summary>An event as the auditor sees it. Its hash covers the header only, so the chain verifies while a payload is withheld.</summary>
/// <param name="Service">The service whose stream holds it.</param>
/// <param name="Version">Its place in that stream, from 1.</param>
/// <param name="Format">The version of its payload's shape.</param>
/// <param name="Cause">The request, message or deadline that led to it.</param>
/// <param name="PayloadHash">SHA-256 of the salt and the canonical payload. The salt stops anyone from guessing a withheld payload.</param>
/// <param name="PreviousHash">The hash of the event before it; empty for the first.</param>
internal sealed record ChainedEvent(
    string Service,
    string Vault,
    long Version,
    Guid Id,
    string Type,
    int Format,
    Instant At,
    string Actor,
    string Cause,
    Instant? WithheldUntil,
    string PayloadHash,
    string PreviousHash,
    string Hash,
    string? Salt,
    JsonElement? Payload)
{
    /// <summary>The event as it may be shown at this moment.</summary>
    public ChainedEvent ShownAt(Instant now) => now < WithheldUntil ? this with { Salt = null, Payload = null } : this;

    public StreamHead AsHead() => new(Service, Version, Hash);

    public string Place() => $"{Service} event {Version} ({Type})";
}
