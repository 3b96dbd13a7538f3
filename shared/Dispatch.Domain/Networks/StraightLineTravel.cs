using Dispatch.Domain.Time;

namespace Dispatch.Domain.Networks;

/// <summary>The estimate of travel for a network with neither matrices nor a road map.</summary>
internal static class StraightLineTravel
{
    /// <summary>How much longer than the straight line a drive through a town is taken to be.</summary>
    public const double DetourFactor = 1.3;

    public const double KilometresPerHour = 28;

    public static int Metres(Position from, Position to) => (int)Math.Round(DetourFactor * from.MetresTo(to));

    public static Travel Between(IReadOnlyList<Position> places)
    {
        int count = places.Count;
        int[] metres = new int[count * count];
        int[] seconds = new int[count * count];
        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < from; to++)
            {
                int length = Metres(places[from], places[to]);
                int time = (int)Math.Ceiling(length * 3.6 / KilometresPerHour);

                // No day's route holds a drive of over a day: the position is what is wrong.
                bool isDrivable = time <= ClockTime.SecondsPerDay;
                metres[(from * count) + to] = metres[(to * count) + from] = isDrivable ? length : Travel.NoRoad;
                seconds[(from * count) + to] = seconds[(to * count) + from] = isDrivable ? time : Travel.NoRoad;
            }
        }

        return new Travel(count, metres, seconds, TravelSource.StraightLine);
    }
}
