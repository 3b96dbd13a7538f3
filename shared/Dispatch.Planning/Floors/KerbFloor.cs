using Dispatch.Domain.Days;
using Dispatch.Domain.Risk;

namespace Dispatch.Planning.Floors;

/// <summary>
/// A proven floor under the kerb robber's take. If k watches meet every possible stay at a site, one of them sees a k-th of the cash that
/// is expected at its door. So a loss of z allows that door z × k / success of cash: its <i>room</i>, times z.
/// </summary>
internal static class KerbFloor
{
    private const int MostPasses = 8;

    /// <param name="served">The sites that the plans serve.</param>
    /// <param name="waived">Whether they have waivers. If not, they keep the visit gap, which leaves fewer watches.</param>
    public static double Of(PlanningDay day, IReadOnlyList<int> served, bool waived)
    {
        var kerbs = new KerbWatches(day);
        List<Door> doors = [.. served.Select(place => DoorOf(day, kerbs, place, waived)).Where(door => double.IsFinite(door.Room))];
        double floor = doors.Select(door => door.OwnCash / door.Room).DefaultIfEmpty().Max();
        int trips = day.Network.Vehicles.Sum(vehicle => vehicle.MaxTrips);
        floor = Together(doors, door => door.Deliver, trips, floor);
        return Together(doors, door => door.Collect, trips, floor);
    }

    private static Door DoorOf(PlanningDay day, KerbWatches kerbs, int place, bool waived)
    {
        var windows = day.WindowsAt(place);
        int? watches = kerbs.Fewest(place, waived ? windows.Open : windows.Best);
        double success = day.Saw.KerbSuccess(place);
        var demand = day.DemandAt(place)!;
        double room = watches > 0 && success > 0 ? watches.Value / success : double.PositiveInfinity;
        return new((double)demand.Deliver, (double)demand.Collect, room);
    }

    /// <summary>
    /// Of two sites on one trip, the later one's delivery stands at the earlier one's door, and the earlier one's collection at the later
    /// one's. Weigh each door of a set by its own amount a: whatever the trips, the others' cash adds at least ((Σa)² / trips − Σa²) / 2.
    /// These are Queyranne's inequalities for jobs on parallel machines. Every set gives a bound, and the tightest are those of least room.
    /// </summary>
    private static double Together(List<Door> doors, Func<Door, double> amountOf, int trips, double floor)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            double before = floor;
            double sum = 0;
            double squares = 0;
            double ownCash = 0;
            double room = 0;
            foreach (var door in doors.Where(door => amountOf(door) > 0).OrderBy(door => SpareCash(door, before) + (amountOf(door) / 2)))
            {
                double amount = amountOf(door);
                sum += amount;
                squares += amount * amount;
                ownCash += amount * door.OwnCash;
                room += amount * door.Room;
                double othersCash = Math.Max(0, ((sum * sum / trips) - squares) / 2);
                floor = Math.Max(floor, (ownCash + othersCash) / room);
            }

            if (floor == before)
            {
                break;
            }
        }

        return floor;
    }

    private static double SpareCash(Door door, double loss) => (loss * door.Room) - door.OwnCash;

    private sealed record Door(double Deliver, double Collect, double Room)
    {
        public double OwnCash => Math.Max(Deliver, Collect);
    }
}
