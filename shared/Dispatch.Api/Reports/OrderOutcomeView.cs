using Dispatch.Domain.Orders;
using NodaTime;

namespace Dispatch.Api.Reports;

/// <summary>An order and what became of it, for the system that posted it. It tells of no van and no time.</summary>
/// <param name="Deliver">With <paramref name="Collect"/>, its value at the rates of the close.</param>
/// <param name="Delivered">With <paramref name="Collected"/>, the site's figure or else the crew's; null until it is served.</param>
/// <param name="Confirmed">The site has given its own figures.</param>
internal sealed record OrderOutcomeView(
    LocalDate Date, string Site, string Reference, OrderStatus Status, string? Currency, decimal Deliver, decimal Collect,
    IReadOnlyList<OrderLine>? Lines, decimal? Delivered, decimal? Collected, bool Confirmed);
