using Dispatch.Domain;
using Dispatch.Domain.Orders;

namespace Dispatch.App.Samples;

/// <summary>The notes and coin of the sample city's orders. They leave each order's value as it is.</summary>
internal static class SampleOrders
{
    private const string Foreign = "CAD";
    private const decimal ForeignRate = 0.75m;
    private const int NotesInAStrap = 100;

    public static Money Money { get; } = new("USD", new SortedDictionary<string, decimal> { [Foreign] = ForeignRate });

    /// <param name="demand">In whole thousands, and for at least ten of them.</param>
    public static Demand WithLines(Demand demand, bool isMachine, bool servesTravellers)
    {
        List<OrderLine> lines = [];
        if (!isMachine)
        {
            lines.Add(new(LineKind.Deliver, Denomination: 100, Count: NotesInAStrap * (long)(demand.Deliver / 2 / (100 * NotesInAStrap))));
            lines.Add(new(LineKind.Deliver, Denomination: 1, Count: 500));
            lines.Add(new(LineKind.Deliver, Denomination: 0.25m, Count: 2000) { Coin = true });
            lines.AddRange(servesTravellers ? [new(LineKind.Deliver, Foreign, Denomination: 20, Count: 200)] : []);
        }

        decimal rest = demand.Deliver - Money.ExactValueOf(lines, LineKind.Deliver);
        lines.Insert(isMachine ? 0 : 1, new(LineKind.Deliver, Denomination: 20, Count: (long)(rest / 20)));
        return Money.Valued(demand with { Lines = [.. lines, .. demand.LinesOf(LineKind.Collect)] });
    }
}
