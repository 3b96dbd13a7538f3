using Dispatch.Domain.Reasons;

namespace Dispatch.Formats.Instances;

/// <summary>Says why a search left customers out, and calls an instance impossible only where that is proved.</summary>
internal static class Unsolved
{
    private const int MostNamed = 20;

    public static string Why(Instance instance, Rounding rounding, IReadOnlyList<int> unserved)
    {
        bool IsBarred(int customer) => instance.Fleet?.All(vehicle => vehicle.Allowed?.Contains(customer) is false) is true;
        int[] barred = [.. unserved.Where(IsBarred)];
        if (barred.Length > 0)
        {
            return $"There is no solution: no vehicle is allowed to serve these customers: {Named(barred)}.";
        }

        long LoadOf(int customer) => Math.Max(instance.Customers[customer].Demand, instance.Customers[customer].Pickup);
        int[] tooLarge = [.. unserved.Where(customer => LoadOf(customer) > instance.Capacity)];
        if (tooLarge.Length > 0)
        {
            return $"There is no solution: these customers ask for more than a vehicle's capacity: {Named(tooLarge)}.";
        }

        long demand = instance.Customers.Skip(1).Sum(customer => customer.Demand);
        if (instance.Vehicles == 0 || (instance.Fleet is null && demand > (decimal)instance.Vehicles * instance.Capacity))
        {
            string vehicles = Plural.Of(instance.Vehicles, "vehicle");
            return $"There is no solution: {vehicles} of capacity {instance.Capacity} cannot serve a demand of {demand}.";
        }

        // A way round by other customers may be quicker where distances are listed or rounded, so this proves nothing.
        int[] late = [.. unserved.Where(customer => IsLateAlone(instance, rounding, customer))];
        return late.Length > 0
            ? $"No solution was found: these customers miss their windows, or the depot's, even on a route of their own: {Named(late)}."
            : $"No solution was found in the time given: the best left out {Named(unserved)}. Give it more --seconds or --iterations.";
    }

    private static bool IsLateAlone(Instance instance, Rounding rounding, int number)
    {
        var depot = instance.Customers[0];
        var customer = instance.Customers[number];
        double start = Math.Max(customer.Ready, Math.Max(depot.Ready, customer.Release) + instance.Distance(0, number, rounding));
        return start > customer.Due || start + customer.Service + instance.Distance(number, 0, rounding) > depot.Due;
    }

    private static string Named(IReadOnlyList<int> customers) =>
        string.Join(", ", customers.Take(MostNamed)) + (customers.Count > MostNamed ? " and more" : "");
}
