using Dispatch.Api.Custody;
using Dispatch.Domain;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Api.Reports;

/// <summary>What changed hands at one site on one day, by both parties.</summary>
/// <param name="OpenDiscrepancies">The cases of this site and day that nobody has resolved.</param>
internal sealed record ProofOfDelivery(
    LocalDate Date, string TimeZone, string Vault, string Site, string? Name, string? Address, string? Currency,
    IReadOnlyList<ProvenVisit> Visits, int OpenDiscrepancies);

/// <param name="Crew">Null if only the site has spoken.</param>
/// <param name="Receipt">Null if only the crew has.</param>
internal sealed record ProvenVisit(IReadOnlyList<Demand> Orders, string Vehicle, ProofByCrew? Crew, ProofBySite? Receipt);

/// <param name="Corrected">It is not the crew's first report of the stop.</param>
/// <param name="FromPaper">A dispatcher keyed it in from the crew's sheet.</param>
internal sealed record ProofByCrew(
    IReadOnlyList<string> Members, ClockTime? Started, decimal Delivered, decimal Collected, IReadOnlyList<string> Seals,
    IReadOnlyList<string> CollectedSeals, string? ReceivedBy, string? Failed, string? By, Instant? At, bool Corrected, bool FromPaper);

/// <param name="Means">Null for the site's own page.</param>
/// <param name="Signature">An SVG path in a box of 600 by 200.</param>
internal sealed record ProofBySite(
    decimal Received, decimal HandedOver, StatementMeans? Means, string By, Instant At, bool Corrected, string? Dispute, string? SignedBy,
    string? Signature);
