using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Dispatch.Api.Audit;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.Platform.Events;

/// <summary>Checks one stream's chain, event by event, so that a history of any length fits in memory.</summary>
internal sealed class Chain
{
    public ChainedEvent? Head { get; private set; }

    public static string HashPayload(string salt, JsonElement payload) =>
        Convert.ToHexStringLower(SHA256.HashData([.. Encoding.UTF8.GetBytes(salt), .. CanonicalJson.Of(payload)]));

    public static string HashHeader(ChainedEvent link)
    {
        object?[] header =
        [
            link.Service, link.Vault, link.Version, link.Id, link.Type, link.Format, Text(link.At), link.Actor, link.Cause,
            Text(link.WithheldUntil), link.PayloadHash, link.PreviousHash,
        ];
        return Convert.ToHexStringLower(SHA256.HashData(CanonicalJson.Of(JsonSerializer.SerializeToElement(header))));
    }

    /// <summary>A moment as a header holds it.</summary>
    public static string? Text(Instant? moment) => moment is { } known ? InstantPattern.ExtendedIso.Format(known) : null;

    /// <returns>What is wrong with the link.</returns>
    public List<string> Add(ChainedEvent link)
    {
        var faults = new List<string>();
        long expected = (Head?.Version ?? 0) + 1;
        if (link.Version != expected)
        {
            faults.Add($"event {expected} should come here, and is missing.");
        }
        else if (link.PreviousHash != (Head?.Hash ?? ""))
        {
            faults.Add("it does not follow from the event before it.");
        }

        if (link.Hash != HashHeader(link))
        {
            faults.Add("its header was changed, or it was moved.");
        }

        if (link.Payload is { } payload && link.PayloadHash != HashPayload(link.Salt ?? "", payload))
        {
            faults.Add("its payload was changed.");
        }

        Head = link;
        return faults;
    }
}
