using Dispatch.Domain.Time;

namespace Dispatch.Api.Operations;

/// <param name="TripVersion">The day's version in which the trip last changed.</param>
internal sealed record AcknowledgementBody(int? Version = null, int? Trip = null, int? TripVersion = null);

internal sealed record DepartureBody(
    ClockTime Time, decimal? Loaded = null, IReadOnlyList<string>? Seals = null, int? Revision = null, bool? Overwrite = null);

internal sealed record StopBody(
    ClockTime? Start = null, decimal? Delivered = null, decimal? Collected = null, IReadOnlyList<string>? Seals = null,
    string? ReceivedBy = null,
    string? Failed = null, int? Revision = null, bool? Overwrite = null, IReadOnlyList<string>? CollectedSeals = null, string? Code = null,
    string? Signature = null);

internal sealed record ReturnBody(
    ClockTime Time, decimal? Returned = null, IReadOnlyList<string>? Seals = null, int? Revision = null, bool? Overwrite = null);

internal sealed record CrewBody(IReadOnlyList<string> Members);

/// <param name="Recorded">False if it was known already.</param>
[SchemaName("RoadReceipt")]
internal sealed record CrewReceipt(bool Recorded);
