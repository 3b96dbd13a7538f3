using Dispatch.Domain.Time;

namespace Dispatch.Api.Custody;

/// <param name="Seen">The <c>revision</c> that was read, here and in the other bodies. Another's entry since then gets it refused.</param>
internal sealed record PackingBody(IReadOnlyList<BagBody> Bags, int? Seen = null);

internal sealed record BagBody(string Seal, decimal Amount);

internal sealed record LoadingBody(IReadOnlyList<string> Seals, int? Trip = null, int? Seen = null);

internal sealed record CountBody(decimal Counted, IReadOnlyList<string>? Seals = null, int? Trip = null, int? Seen = null);

/// <param name="Visit">Needed only to tell two visits of one day apart.</param>
/// <param name="Dispute">What the branch objects to. It opens a case, whatever the figures.</param>
internal sealed record ReceiptBody(
    decimal Received = 0, decimal HandedOver = 0, string? Dispute = null, int? Visit = null, int? Seen = null);

internal sealed record PaperSheetBody(
    Operations.DepartureBody? Departure = null, IReadOnlyList<PaperStopBody>? Stops = null, Operations.ReturnBody? Return = null,
    int? Trip = null);

internal sealed record PaperStopBody(
    string Site, ClockTime? Start = null, decimal? Delivered = null, decimal? Collected = null, IReadOnlyList<string>? Seals = null,
    IReadOnlyList<string>? CollectedSeals = null, string? ReceivedBy = null, string? Failed = null, int? Revision = null);

/// <param name="Gs1Prefix">The bank's GS1 company prefix. With none, a label carries the seal alone.</param>
/// <param name="ExtensionDigit">The first digit of each SSCC. Vaults that share a prefix must differ in it.</param>
internal sealed record LabelSettings(string? Gs1Prefix = null, int ExtensionDigit = 0);

/// <param name="Code">Shown this once.</param>
internal sealed record OneTimeCode(string Code);
