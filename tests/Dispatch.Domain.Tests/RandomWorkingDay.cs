using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Tests;

[Flags]
internal enum WorkingField
{
    None = 0,
    CrewHours = 1,
    Trips = 2,
    Breaks = 4,
    Needs = 8,
    Costs = 16,
    PavementLimits = 32,
    Appointments = 64,
    Packing = 128,
    Traffic = 256,
    All = 511,
}

/// <summary>The awkward days of <see cref="RandomDay"/>, with any of the working day's fields.</summary>
internal static class RandomWorkingDay
{
    /// <summary>In turn each field alone, all but each, and any mix.</summary>
    public static WorkingField FieldsOf(int seed)
    {
        var one = (WorkingField)(1 << (seed / 3 % 9));
        return (seed % 3) switch { 0 => one, 1 => WorkingField.All & ~one, _ => (WorkingField)new Random(seed).Next(512) };
    }

    public static PlanningDay Of(int seed, int sites, int vans, int hours = 3, WorkingField? only = null, Func<Rules, Rules> rules = null)
    {
        var plain = RandomDay.Of(seed, sites, vans, hours);
        var fields = only ?? FieldsOf(seed);
        var random = new Random(~seed);
        T Any<T>(WorkingField field, T otherwise, params T[] choices) =>
            fields.HasFlag(field) ? choices[random.Next(choices.Length)] : otherwise;
        ClockTime? At(double share) => ClockTime.At(8, 5 * (int)(12 * hours * share));
        var was = plain.Network;
        var fleet = was.Vehicles.Select(van => van with
        {
            From = Any(WorkingField.CrewHours, null, null, At(0.1), At(0.3)),
            Until = Any(WorkingField.CrewHours, null, null, At(0.7), At(0.9)),
            MaxTrips = Any(WorkingField.Trips, 1, 1, 2, 3, 3),
            Break = Any<BreakRule>(WorkingField.Breaks, null, null, new(15, 15 * hours), new(20, 25 * hours)),
            Has = Any<Features>(WorkingField.Needs, [], [], ["narrow"], ["narrow", "coin"]),
            Costs = Any<VehicleCosts>(WorkingField.Costs, null, new(100, 0.8, 45), new(10, 0.5, 30), new(0, 1, 0), new(20, 0, 60)),
        });
        var places = was.Sites.Select(site => site with
        {
            Needs = Any<Features>(WorkingField.Needs, [], [], [], [], ["narrow"], ["coin"]),
            Shelter = Any(WorkingField.Breaks, false, false, true),
            PavementLimit = Any<decimal?>(WorkingField.PavementLimits, null, null, 0.01m + (plain.DemandOf(site.Id).Deliver / 3)),
            WalkSeconds = 300,
        });
        var demands = plain.Demands.Select(demand => demand with
        {
            From = Any(WorkingField.Appointments, null, null, null, At(0.2), At(0.4)),
            Until = Any(WorkingField.Appointments, null, null, null, At(0.5), At(0.7)),
            ReadyAt = Any(WorkingField.Packing, null, null, null, At(0.2), At(0.5)),
        });
        var vault = was.Vault with { ReloadMinutes = Any(WorkingField.Trips, 10, 0, 10, 20) };
        var network = new Network(was.TimeZone, vault, [.. places], [.. fleet], was.Travel)
        {
            Rules = rules?.Invoke(was.Rules) ?? was.Rules,
            Traffic = fields.HasFlag(WorkingField.Traffic)
                ? [new(At(0.1).Value, 1.7), new(At(0.35).Value, Any(WorkingField.Traffic, 1, 0.8, 1.2)), new(At(0.7).Value, 1.45)]
                : [],
        };
        return new(network, plain.Date, [.. demands], plain.History);
    }
}
