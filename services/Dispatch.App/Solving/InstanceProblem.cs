using Dispatch.Domain.Scheduling;
using Dispatch.Formats.Instances;
using Dispatch.Methods.Days;
using Dispatch.Routing.Problems;

namespace Dispatch.App.Solving;

/// <summary>Turns a benchmark instance into a day as the search sees it.</summary>
internal static class InstanceProblem
{
    public static RoutingProblem Of(Instance instance, Rounding rounding)
    {
        var scale = new InstanceScale(instance, rounding);
        var hours = scale.WindowOf(instance.Customers[0]);
        var duty = new DutyLimits(hours, instance.MaxDuration is { } longest ? scale.Down(longest) : Itinerary.NoLimit, Break: null);
        var fleet = instance.Fleet ?? [.. Enumerable.Repeat(new ListedVehicle(instance.Capacity), VehiclesOf(instance))];
        List<IReadOnlySet<int>?> outfits = [];
        double usualCost = fleet.Select(vehicle => vehicle.CostPerDistance).Where(cost => cost > 0).DefaultIfEmpty(1).Average();
        Van[] vans = [.. fleet.Select(VanFor)];
        return new(scale.Travel, [.. instance.Customers.Index().Skip(1).Select(at => VisitFor(at.Index, at.Item))], vans, hours);

        Van VanFor(ListedVehicle vehicle) => new(vehicle.Capacity, duty)
        {
            MaxTrips = vehicle.Reloads ? TripsOf(instance, fleet) : 1,
            Rates = new(scale.Factor * vehicle.FixedCost / usualCost, vehicle.CostPerDistance / usualCost, PerSecond: 0),
            Outfit = OutfitOf(vehicle.Allowed, outfits),
        };

        SiteVisit VisitFor(int place, Customer customer) => new(
            place, customer.Demand, customer.Pickup, Priority: 0, scale.Up(customer.Service), new(scale.WindowOf(customer).Within(hours)))
        {
            ReadyAt = customer.Release > 0 ? scale.Up(customer.Release) : int.MinValue,
            Outfits = outfits.Exists(allowed => allowed?.Contains(place) is false)
                ? [.. outfits.Select(allowed => allowed?.Contains(place) ?? true)]
                : null,
        };
    }

    /// <summary>The same numbers, for a published method. The instance must be classic.</summary>
    public static HardLimits LimitsOf(Instance instance, Rounding rounding)
    {
        var scale = new InstanceScale(instance, rounding);
        var depot = instance.Customers[0];
        var calls = instance.Customers.Skip(1).Select((customer, index) => new SiteCall(
            index + 1, customer.Demand, Collect: 0, scale.Up(customer.Service), [scale.WindowOf(customer)],
            double.RadiansToDegrees(Math.Atan2(customer.Y - depot.Y, customer.X - depot.X))));
        var vans = Enumerable.Repeat(new VanLimits(instance.Capacity), VehiclesOf(instance));
        return new(scale.Travel, [.. calls], [.. vans], scale.WindowOf(depot));
    }

    private static int VehiclesOf(Instance instance) => Math.Min(instance.Vehicles, instance.Customers.Count - 1);

    // The instance sets no limit, but each trip that a van may make lengthens the scan. So it gets twice its share, and two more.
    private static int TripsOf(Instance instance, IReadOnlyList<ListedVehicle> fleet)
    {
        double load = instance.Customers.Sum(customer => (double)Math.Max(customer.Demand, customer.Pickup));
        double share = Math.Ceiling(load / Math.Max(1, fleet.Where(vehicle => vehicle.Reloads).Sum(vehicle => (double)vehicle.Capacity)));
        return (int)Math.Min(instance.Customers.Count, (2 * share) + 2);
    }

    private static int OutfitOf(IReadOnlySet<int>? allowed, List<IReadOnlySet<int>?> outfits)
    {
        int known = outfits.FindIndex(other => other is null || allowed is null ? other == allowed : other.SetEquals(allowed));
        if (known < 0)
        {
            outfits.Add(allowed);
        }

        return known < 0 ? outfits.Count - 1 : known;
    }
}
