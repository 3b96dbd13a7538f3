using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;

namespace Dispatch.App.Samples;

/// <summary>Gives the sample city a real working day: crews with hours and breaks, second trips, lanes, rush hours and costs.</summary>
internal static class SampleWorkingDay
{
    private const int Vans = 13;
    private const int LargeVans = 4;
    private const int NarrowVans = 3;
    private const int SitesPerAppointment = 29;

    private static readonly Features Narrow = ["narrow"];
    private static readonly string[] Lanes = ["Old Town Crescent", "Old Town Parade", "Old Town Cross", "Exchange Cross"];

    // By the day of the week, from Monday.
    private static readonly Dictionary<int, VehicleDay[]> Differing = new()
    {
        [2] = [new("van-05", Out: true, Note: "In the workshop")],
        [3] = [new("van-06", From: ClockTime.At(10, 30), Note: "The crew is at a training")],
    };

    public static Scenario AddTo(Scenario city)
    {
        var plain = city.Network;
        var network = plain.WithPlaces(plain.Vault with { ReloadMinutes = 15 }, [.. plain.Sites.Select(WithAccess)], plain.Travel) with
        {
            Vehicles = [.. Enumerable.Range(1, Vans).Select(Van)],
            Traffic = [new(ClockTime.At(7, 30), 1.5), new(ClockTime.At(9, 30), 1.1), new(ClockTime.At(15), 1.4), new(ClockTime.At(18), 1)],
        };
        var days = city.Days.Select((day, weekday) => day with
        {
            Demands = [.. day.Demands.Select((demand, at) => WithTimes(demand, network.SiteOf(demand.Site)!, at + (7 * weekday)))],
            Vehicles = Differing.GetValueOrDefault(weekday),
        });
        return city with { Network = network, Days = [.. days] };
    }

    private static Vehicle Van(int number)
    {
        var van = new Vehicle($"van-{number:00}", 1_000_000, MaxMinutes: 420)
        {
            From = number % 4 == 0 ? ClockTime.At(9, 30) : null,
            MaxTrips = 2,
            Break = new(Minutes: 30, AfterMinutes: 240),
            Costs = new(Fixed: 220, PerKm: 0.8, PerHour: 45),
        };
        return number switch
        {
            <= LargeVans => van with { CashLimit = 1_400_000, Costs = new(Fixed: 260, PerKm: 1, PerHour: 45) },
            > Vans - NarrowVans => van with { CashLimit = 700_000, Has = Narrow, Costs = new(Fixed: 160, PerKm: 0.5, PerHour: 45) },
            _ => van,
        };
    }

    private static Site WithAccess(Site site) => site with
    {
        Needs = Lanes.Contains(site.Name) ? Narrow : [],
        Shelter = site.Name!.EndsWith("Business Park", StringComparison.Ordinal),
        PavementLimit = site.Kind == SiteKind.Atm ? null : 120_000,
    };

    // Appointments go to other sites each day, or the rule on visit times could not be kept.
    private static Demand WithTimes(Demand demand, Site site, int turn) => turn % SitesPerAppointment == 0
        ? demand with { From = ClockTime.At(10, 30), Until = ClockTime.At(13) }
        : demand with { ReadyAt = site.Name!.StartsWith("Airport", StringComparison.Ordinal) ? ClockTime.At(9, 30) : null };
}
