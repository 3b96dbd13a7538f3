namespace Dispatch.Domain.Orders;

/// <summary>How orders are cut and joined, so that their lines always add up to their amounts.</summary>
internal static class OrderParts
{
    public static decimal ValueOf(this Demand demand, LineKind kind) => kind == LineKind.Deliver ? demand.Deliver : demand.Collect;

    /// <summary>Its lines of that kind. An order that is only a number has one, in the vault's own money.</summary>
    public static IReadOnlyList<OrderLine> LinesOf(this Demand demand, LineKind kind) => demand.Lines is { } lines
        ? [.. lines.Where(line => line.Kind == kind)]
        : AnyMix(kind, currency: null, demand.ValueOf(kind));

    public static IReadOnlyList<OrderLine> AllLines(this Demand demand) =>
        demand.Lines ?? [.. demand.LinesOf(LineKind.Deliver), .. demand.LinesOf(LineKind.Collect)];

    /// <summary>The same order for other amounts, such as what is left of it after a short delivery.</summary>
    public static Demand For(this Demand demand, decimal deliver, decimal collect) => demand with
    {
        Deliver = deliver,
        Collect = collect,
        Lines = demand.Lines is null ? null : [.. Part(demand, LineKind.Deliver, deliver), .. Part(demand, LineKind.Collect, collect)],
    };

    /// <summary>The lines of several orders as one order's; null if none has any.</summary>
    public static IReadOnlyList<OrderLine>? LinesOfAll(IReadOnlyCollection<Demand> orders) => orders.All(order => order.Lines is null)
        ? null
        : OrderLine.Merged(Enum.GetValues<LineKind>().SelectMany(kind => orders.SelectMany(order => order.LinesOf(kind))));

    // A value does not tell which notes are missing, unless there was only one sort.
    private static IReadOnlyList<OrderLine> Part(Demand demand, LineKind kind, decimal value)
    {
        var lines = demand.LinesOf(kind);
        decimal whole = demand.ValueOf(kind);
        if (value == whole)
        {
            return lines;
        }

        if (whole == 0 || lines.DistinctBy(line => line.Currency).Count() != 1)
        {
            return AnyMix(kind, currency: null, value);
        }

        decimal amount = Money.Rounded(lines.Sum(line => line.Total()) * (value / whole));
        return lines is [{ Denomination: { } denomination } only] && amount > 0 && amount % denomination == 0
            ? [only with { Count = (long)(amount / denomination) }]
            : AnyMix(kind, lines[0].Currency, amount);
    }

    private static OrderLine[] AnyMix(LineKind kind, string? currency, decimal amount) =>
        amount > 0 ? [new(kind, currency) { Amount = amount }] : [];
}
