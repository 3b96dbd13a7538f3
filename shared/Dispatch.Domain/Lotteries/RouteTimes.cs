using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Lotteries;

/// <summary>When and how one van drives its places. Times are elapsed seconds.</summary>
/// <param name="Starts">One for each leg: when service starts at its end or, at the vault, the return.</param>
/// <param name="Paths">One for each leg, by its place in the paths that come with the plan; null with no map.</param>
internal sealed record RouteTimes(int Departs, int[] Starts, int[]? Paths)
{
    /// <summary>One for each leg: the seconds of the break, or at the vault, before the van drives on. Null if there are none.</summary>
    public int[]? Pauses { get; init; }

    /// <summary>The times that a timetable has just found for a duty that begins at the vault.</summary>
    public static RouteTimes Of(DutyTimetable timetable)
    {
        var stops = timetable.Outline.Stops[1..];
        var times = timetable.Times[1..];
        int[] starts = new int[stops.Length];
        int[] pauses = new int[stops.Length];
        for (int leg = 0; leg < stops.Length; leg++)
        {
            starts[leg] = stops[leg].IsVault ? times[leg].Arrives : times[leg].Starts;
            pauses[leg] = times[leg].Leaves - starts[leg] - stops[leg].ServiceSeconds;
        }

        return new(timetable.Times[0].Starts, starts, Paths: null) { Pauses = pauses.ContainsAnyExcept(0) ? pauses : null };
    }

    /// <summary>From the first departure to the last return.</summary>
    public int Seconds() => Starts[^1] - Departs;

    /// <param name="places">With the vault between two trips.</param>
    public List<Route> RoutesOf(PlanningDay day, Vehicle vehicle, ReadOnlySpan<int> places)
    {
        List<Route> trips = [];
        List<RouteStop> stops = [];
        int departs = Departs;
        for (int leg = 0; leg <= places.Length; leg++)
        {
            var starts = day.Clock.Reading(Starts[leg]);
            int pause = Pauses?[leg] ?? 0;
            if (leg < places.Length && places[leg] != Network.VaultPlace)
            {
                stops.Add(new(day.Network.IdAt(places[leg]), starts) { Path = Paths?[leg], BreakMinutes = pause > 0 ? pause / 60 : null });
                continue;
            }

            int? number = trips.Count > 0 ? trips.Count + 1 : null;
            trips.Add(new(vehicle.Id, day.Clock.Reading(departs), [.. stops], starts) { Trip = number, ReturnPath = Paths?[leg] });
            stops.Clear();
            departs = Starts[leg] + pause;
        }

        return trips;
    }
}
