using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Duties;

/// <summary>A leg as one vehicle drives it, and its stay at the far end. Times are elapsed seconds.</summary>
/// <param name="Index">Its place in the trip, from 0.</param>
/// <param name="Cash">On board along the leg.</param>
/// <param name="Starts">When service starts; on the way home, the trip's return.</param>
/// <param name="Ends">When service ends; on the way home, the trip's return.</param>
/// <param name="CashAfter">On board once service ends; on the way home, what is handed in.</param>
internal readonly record struct TimedLeg(
    string Vehicle, int Index, Leg Leg, decimal Cash, int Leaves, int Arrives, int Starts, int Ends, decimal CashAfter)
{
    public Link Link => Leg.Link;

    public int? Path => Leg.Path;

    public int Metres => Leg.Metres;

    public bool IsHomeward => Link.To == Network.VaultPlace;

    /// <summary>Below 0 if service is planned to start before the van can be there.</summary>
    public int WaitSeconds => Starts - Arrives;

    public int ServiceSeconds => Ends - Starts;

    /// <summary>Whether two plans look the same to a robber, who does not mind which van it is.</summary>
    public static bool AreAlike(IReadOnlyList<TimedLeg> one, IReadOnlyList<TimedLeg> other)
    {
        static TimedLeg Unmarked(TimedLeg leg) => leg with { Vehicle = "" };
        return one.Count == other.Count && one.Select(Unmarked).ToHashSet().SetEquals(other.Select(Unmarked));
    }
}
