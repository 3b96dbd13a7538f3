using System.Globalization;
using System.Text.Json;
using Dispatch.Api.Audit;
using JasperFx.Events;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.Platform.Events;

/// <summary>How a link of the chain is kept in Marten's headers column.</summary>
internal static class EventHeaders
{
    /// <summary>Lets the relay carry a trace on. It is no part of the chain.</summary>
    public const string TraceParent = "traceparent";

    public const string Format = "format";

    public static void Write(ChainedEvent link, IEvent stored)
    {
        if (System.Diagnostics.Activity.Current is { Recorded: true, Id: { } trace })
        {
            stored.SetHeader(TraceParent, trace);
        }

        stored.Id = link.Id;
        stored.SetHeader(Format, link.Format.ToString(CultureInfo.InvariantCulture));
        stored.SetHeader("at", Chain.Text(link.At)!);
        stored.SetHeader("actor", link.Actor);
        stored.SetHeader("cause", link.Cause);
        stored.SetHeader("withheldUntil", Chain.Text(link.WithheldUntil) ?? "");
        stored.SetHeader("salt", link.Salt!);
        stored.SetHeader("payloadHash", link.PayloadHash);
        stored.SetHeader("previousHash", link.PreviousHash);
        stored.SetHeader("hash", link.Hash);
    }

    /// <summary>Reads whatever is there: a header that was tampered with must fail its hash, not stop the audit.</summary>
    public static ChainedEvent Read(
        string service, string vault, long version, Guid id, string type, JsonElement headers, JsonElement payload)
    {
        string Field(string name) =>
            headers.ValueKind == JsonValueKind.Object && headers.TryGetProperty(name, out var value) ? value.ToString() : "";

        return new ChainedEvent(service, vault, version, id, type, FormatOf(Field(Format)),
            Moment(Field("at")) ?? default, Field("actor"), Field("cause"), Moment(Field("withheldUntil")),
            Field("payloadHash"), Field("previousHash"), Field("hash"), Field("salt"), payload);
    }

    public static int FormatOf(string? text) => int.TryParse(text, CultureInfo.InvariantCulture, out int format) ? format : 0;

    public static Instant? Moment(string? text) =>
        InstantPattern.ExtendedIso.Parse(text ?? "") is { Success: true } parsed ? parsed.Value : null;
}
