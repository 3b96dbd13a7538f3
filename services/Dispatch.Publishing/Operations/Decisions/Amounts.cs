using Dispatch.Domain.Duties;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>Cash to bring and to take away.</summary>
internal sealed record Amounts(decimal Deliver, decimal Collect)
{
    public static Amounts None { get; } = new(0, 0);

    public static Amounts Of(IEnumerable<Consignment> consignments) =>
        consignments.Aggregate(None, (sum, next) => sum.Plus(new(next.Deliver, next.Collect)));

    public Amounts Plus(Amounts other) => new(Deliver + other.Deliver, Collect + other.Collect);

    /// <summary>Neither goes below 0.</summary>
    public Amounts Less(Amounts other) => new(Math.Max(0, Deliver - other.Deliver), Math.Max(0, Collect - other.Collect));

    public Amounts AtMost(Amounts other) => new(Math.Min(Deliver, other.Deliver), Math.Min(Collect, other.Collect));
}
