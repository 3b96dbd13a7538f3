namespace Dispatch.Formats.Instances;

internal enum Rounding
{
    /// <summary>Each distance is cut to one decimal, as in the DIMACS challenge.</summary>
    Dimacs,
    Exact,

    /// <summary>To the nearest whole number, as in TSPLIB.</summary>
    Round,
}

/// <param name="Demand">What is delivered.</param>
/// <param name="Due">The latest start of service; infinite where the instance has no windows.</param>
internal readonly record struct Customer(double X, double Y, long Demand, double Ready, double Due, double Service)
{
    public long Pickup { get; init; }

    /// <summary>Its trip leaves the depot no sooner.</summary>
    public double Release { get; init; }
}

/// <summary>A vehicle that an instance describes by its number.</summary>
internal sealed record ListedVehicle(long Capacity)
{
    public double FixedCost { get; init; }

    public double CostPerDistance { get; init; } = 1;

    /// <summary>It may go back to the depot and load again.</summary>
    public bool Reloads { get; init; }

    /// <summary>The customers that it may serve; null for all.</summary>
    public IReadOnlySet<int>? Allowed { get; init; }
}

/// <summary>A routing benchmark, in which driving takes as long as it is far. The depot is customer 0.</summary>
/// <param name="Capacity">Of the largest vehicle.</param>
internal sealed record Instance(IReadOnlyList<Customer> Customers, int Vehicles, long Capacity)
{
    /// <summary>Row by row, where the file lists distances in place of coordinates.</summary>
    internal double[]? Distances { get; init; }

    /// <summary>Null if the vehicles are alike, and each drives one trip.</summary>
    public IReadOnlyList<ListedVehicle>? Fleet { get; init; }

    /// <summary>The most that a vehicle may be out, waiting included.</summary>
    public double? MaxDuration { get; init; }

    /// <summary>Equal vehicles deliver within windows, and nothing else.</summary>
    public bool IsClassic => Fleet is null && MaxDuration is null && Customers.All(customer => customer is { Pickup: 0, Release: 0 });

    public double Distance(int from, int to, Rounding rounding)
    {
        var (east, north) = (Customers[from].X - Customers[to].X, Customers[from].Y - Customers[to].Y);
        double distance = Distances?[(from * Customers.Count) + to] ?? Math.Sqrt((east * east) + (north * north));
        return rounding switch
        {
            Rounding.Dimacs => Math.Floor((10 * distance) + 1e-9) / 10,
            Rounding.Round => Math.Floor(distance + 0.5),
            _ => distance,
        };
    }

    /// <summary>No route takes longer if it never waits, even one that serves every customer.</summary>
    public double LongestRoute()
    {
        int places = Customers.Count;
        double longest = Distances?.Max() ?? (2 * Enumerable.Range(0, places).Max(place => Distance(0, place, Rounding.Exact)));
        return (2 * places * (longest + 1)) + Customers.Sum(customer => customer.Service);
    }

    /// <param name="routes">By vehicle. A 0 inside one is a reload.</param>
    public double Cost(IEnumerable<int[]> routes, Rounding rounding)
    {
        return routes.Select((route, vehicle) => route.Length == 0 ? 0 : CostOf(route, Fleet?[vehicle])).Sum();

        double CostOf(int[] route, ListedVehicle? vehicle) => (vehicle?.FixedCost ?? 0)
            + ((vehicle?.CostPerDistance ?? 1) * route.Prepend(0).Zip(route.Append(0), (from, to) => Distance(from, to, rounding)).Sum());
    }
}
