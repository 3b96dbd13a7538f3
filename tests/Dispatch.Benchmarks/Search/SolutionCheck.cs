using Dispatch.Formats.Instances;

namespace Dispatch.Benchmarks;

/// <summary>Holds any solver's routes to an instance, in the instance's own numbers. It shares no code with the search.</summary>
internal sealed class SolutionCheck(Instance instance, Rounding rounding)
{
    private const double Tolerance = 1e-6;

    private Customer Depot => instance.Customers[0];

    /// <summary>By vehicle. A route with no number is the next vehicle's.</summary>
    public static int[][] RoutesOf(string solution)
    {
        Dictionary<int, int[]> routes = [];
        foreach (string line in solution.Split('\n').Where(line => line.StartsWith("Route", StringComparison.Ordinal)))
        {
            string[] parts = line.Split(':');
            int vehicle = int.TryParse(parts[0].Split('#')[^1], out int number) ? number - 1 : routes.Count;
            routes[vehicle] = Array.ConvertAll(parts[1].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), int.Parse);
        }

        return [.. Enumerable.Range(0, routes.Keys.DefaultIfEmpty(-1).Max() + 1).Select(vehicle => routes.GetValueOrDefault(vehicle, []))];
    }

    /// <summary>Null if there is none.</summary>
    public string? Fault(int[][] routes)
    {
        var served = routes.SelectMany(route => route).Where(customer => customer != 0).Order();
        if (!served.SequenceEqual(Enumerable.Range(1, instance.Customers.Count - 1)))
        {
            return "does not serve each customer once";
        }

        return routes.Length > instance.Vehicles
            ? "uses too many vehicles"
            : routes.Select((route, vehicle) => Fault(route, instance.Fleet?[vehicle] ?? new(instance.Capacity))).FirstOrDefault(IsFault);

        static bool IsFault(string? fault) => fault is not null;
    }

    private static IEnumerable<int[]> TripsOf(int[] route)
    {
        int[] cuts = [-1, .. Enumerable.Range(0, route.Length).Where(at => route[at] == 0), route.Length];
        return cuts.Zip(cuts.Skip(1), (before, end) => route[(before + 1)..end]);
    }

    private string? Fault(int[] route, ListedVehicle vehicle)
    {
        if (route.Contains(0) && !vehicle.Reloads)
        {
            return "reloads a vehicle that may not";
        }

        if (route.Any(customer => customer != 0 && vehicle.Allowed?.Contains(customer) is false))
        {
            return "sends a vehicle that is not allowed";
        }

        if (TripsOf(route).Any(trip => PeakLoad(trip) > vehicle.Capacity))
        {
            return "overloads a vehicle";
        }

        if (Return(route, Depot.Ready) is null)
        {
            return "is late";
        }

        return instance.MaxDuration is { } most && LeastDuration(route) > most + (1e3 * Tolerance) ? "is out for too long" : null;
    }

    private long PeakLoad(int[] trip)
    {
        long load = trip.Sum(customer => instance.Customers[customer].Demand);
        long peak = load;
        foreach (int customer in trip)
        {
            load += instance.Customers[customer].Pickup - instance.Customers[customer].Demand;
            peak = Math.Max(peak, load);
        }

        return peak;
    }

    // The latest departure that is still in time waits least.
    private double LeastDuration(int[] route)
    {
        double early = Depot.Ready;
        double late = Math.Min(Depot.Due, 1e9);
        for (int halving = 0; halving < 60; halving++)
        {
            double middle = (early + late) / 2;
            (early, late) = Return(route, middle) is null ? (early, middle) : (middle, late);
        }

        return Return(route, early)!.Value - early;
    }

    /// <summary>Null if the vehicle comes too late anywhere.</summary>
    private double? Return(int[] route, double departs)
    {
        double time = departs;
        foreach (int[] trip in TripsOf(route))
        {
            time = trip.Aggregate(time, (latest, customer) => Math.Max(latest, instance.Customers[customer].Release));
            foreach (var (from, to) in trip.Prepend(0).Zip(trip.Append(0)))
            {
                var customer = instance.Customers[to];
                time = Math.Max(customer.Ready, time + instance.Customers[from].Service + instance.Distance(from, to, rounding));
                if (time > customer.Due + Tolerance)
                {
                    return null;
                }
            }
        }

        return time;
    }
}
