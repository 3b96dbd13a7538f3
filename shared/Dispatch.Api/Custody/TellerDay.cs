using NodaTime;

namespace Dispatch.Api.Custody;

/// <summary>A day as its teller may see it. Every list is in the order of its ids, and no time of a route is in it.</summary>
/// <param name="Closed">False while the orders may still change, and for a day that was given up.</param>
/// <param name="Vans">The trips that are released.</param>
internal sealed record TellerDay(
    LocalDate Date, bool Closed, string? Currency, IReadOnlyList<PickLine> PickList, IReadOnlyList<SitePacking> Sites,
    IReadOnlyList<TellerTrip> Vans);

/// <param name="Denomination">Null for a sum that may be in any notes.</param>
/// <param name="Total">In the line's own currency.</param>
internal sealed record PickLine(string? Currency, decimal? Denomination, bool Coin, long? Count, decimal Total);

/// <param name="Ordered">In the vault's currency.</param>
/// <param name="Statements">Each packing, the earliest first. Their number is the <c>revision</c>.</param>
internal sealed record SitePacking(
    string Site, string? Name, string? Address, decimal Ordered, IReadOnlyList<PickLine> Lines, IReadOnlyList<string> References,
    IReadOnlyList<string> Notes, IReadOnlyList<BagView> Bags, IReadOnlyList<Statement> Statements);

/// <param name="Site">For a crew, null if the bag is for a site that is not on its trip.</param>
internal sealed record BagView(string Seal, decimal Amount, string? Site, string? Sscc);

/// <param name="Due">The bags to load as the plan now stands.</param>
/// <param name="Unpacked">The sites that it delivers to, and that have no bags yet.</param>
internal sealed record TellerTrip(
    string Vehicle, int Trip, bool CalledOff, IReadOnlyList<string> Crew, IReadOnlyList<BagView> Due, IReadOnlyList<string> Unpacked,
    IReadOnlyList<Statement> Loadings, IReadOnlyList<Statement> Counts);
