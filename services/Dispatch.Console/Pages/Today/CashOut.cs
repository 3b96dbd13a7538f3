using Dispatch.Api.Operations;

namespace Dispatch.WebConsole;

/// <summary>The trips that hold cash outside the vault, by their crews' reports.</summary>
/// <param name="Stranded">Their vans went out of service on the road, and are not reported back.</param>
internal sealed record CashOut(IReadOnlyList<TripProgress> Driving, IReadOnlyList<TripProgress> Stranded)
{
    public decimal StrandedCash => Stranded.Sum(trip => trip.Cash.Expected);

    public decimal Total => Driving.Sum(trip => trip.Cash.Expected) + StrandedCash;

    public static CashOut Of(DayProgress progress)
    {
        // A van that has set out again came back first, whether or not its crew said so.
        var latest = progress.Trips.Where(trip => trip.State is not (TripState.Planned or TripState.Acknowledged))
            .GroupBy(trip => trip.Vehicle)
            .Select(trips => trips.MaxBy(trip => trip.Trip)!);
        var byBreakdown = latest.Where(trip => trip.Returned is null)
            .ToLookup(trip => trip.State == TripState.OutOfService || progress.VansOut.Contains(trip.Vehicle));
        return new([.. byBreakdown[false]], [.. byBreakdown[true]]);
    }
}
