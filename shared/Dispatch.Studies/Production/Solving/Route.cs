namespace Dispatch.Studies.Production.Solving;

/// <summary>One vehicle's customers and what each gets in all, with sums by link that price a new stop at once. It never changes.</summary>
internal sealed class Route
{
    public Route(ProductionCase study, int[] customers, double[] amounts)
    {
        (Customers, Amounts, Links) = (customers, amounts, new RouteLink[customers.Length + 1]);
        foreach (double amount in amounts)
        {
            Load += amount;
        }

        var (onBoard, riskBefore, from) = (Load, 0.0, 0);
        for (int i = 0; i < Links.Length; i++)
        {
            int to = i < customers.Length ? customers[i] + 1 : 0;
            double value = study.Vehicles.Value + (to == 0 ? 0 : study.UnitValue * onBoard), risk = study.Risk[from][to];
            Links[i] = new(from, to, study.TravelCost[from][to], risk, value, riskBefore);
            (Travel, Loss) = (Travel + Links[i].Travel, Loss + (risk * value));
            (onBoard, riskBefore, from) = (to == 0 ? 0 : onBoard - amounts[i], riskBefore + risk, to);
        }
    }

    public int[] Customers { get; }

    public double[] Amounts { get; }

    /// <summary>Link i leads to stop i, and the last leads home.</summary>
    public RouteLink[] Links { get; }

    public double Load { get; }

    public double Travel { get; }

    public double Loss { get; }

    public static Route Of(ProductionCase study, int[] customers, Func<int, double> amountOf) =>
        new(study, customers, [.. customers.Select(amountOf)]);

    public Route With(ProductionCase study, int at, int customer, double amount) =>
        new(study, [.. Customers.AsSpan(0, at), customer, .. Customers.AsSpan(at)],
            [.. Amounts.AsSpan(0, at), amount, .. Amounts.AsSpan(at)]);

    public Route Without(ProductionCase study, int customer)
    {
        int at = Array.IndexOf(Customers, customer);
        return new(study, [.. Customers.AsSpan(0, at), .. Customers.AsSpan(at + 1)], [.. Amounts.AsSpan(0, at), .. Amounts.AsSpan(at + 1)]);
    }
}

/// <param name="From">A place, as is <paramref name="To"/>.</param>
/// <param name="Value">Of the vehicle and its load on this link.</param>
/// <param name="RiskBefore">Of all the links from the plant up to this one.</param>
internal readonly record struct RouteLink(int From, int To, double Travel, double Risk, double Value, double RiskBefore);
