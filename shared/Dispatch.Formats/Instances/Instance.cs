namespace Dispatch.Formats.Instances;

internal enum Rounding
{
    /// <summary>Each distance is cut to one decimal, as in the DIMACS challenge.</summary>
    Dimacs,
    Exact,
}

/// <param name="Due">The latest start of service; infinite where the instance has no windows.</param>
internal readonly record struct Customer(double X, double Y, long Demand, double Ready, double Due, double Service);

/// <summary>A routing benchmark, in which driving takes as long as it is far. The depot is customer 0.</summary>
internal sealed record Instance(IReadOnlyList<Customer> Customers, int Vehicles, long Capacity)
{
    /// <summary>Row by row, where the file lists distances in place of coordinates.</summary>
    internal double[]? Distances { get; init; }

    public double Distance(int from, int to, Rounding rounding)
    {
        var (east, north) = (Customers[from].X - Customers[to].X, Customers[from].Y - Customers[to].Y);
        double distance = Distances?[(from * Customers.Count) + to] ?? Math.Sqrt((east * east) + (north * north));
        return rounding == Rounding.Dimacs ? Math.Floor((10 * distance) + 1e-9) / 10 : distance;
    }

    public double Cost(IEnumerable<int[]> routes, Rounding rounding) =>
        routes.Where(route => route.Length > 0)
            .Sum(route => route.Prepend(0).Zip(route.Append(0), (from, to) => Distance(from, to, rounding)).Sum());
}
