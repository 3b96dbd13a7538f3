using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;

namespace Dispatch.Publishing.Reports.Robbers;

/// <summary>The pieces that a lottery drives, with the names that the day's map gives them.</summary>
internal sealed class NamedStreets(PlanningDay day, StreetSpots spots)
{
    private readonly Dictionary<Piece, string> _names =
        day.Network.Streets?.NamesOf(Enumerable.Range(0, spots.Count).Select(spots.PieceAt).ToHashSet()) ?? [];

    public StreetSpots Spots => spots;

    public string? NameAt(int spot) => _names.GetValueOrDefault(spots.PieceAt(spot));

    /// <param name="target">A street robber's.</param>
    public NamedTarget Name(RobberTarget target)
    {
        int spot = Enumerable.Range(0, spots.Count).MinBy(DegreesAway);
        return new(target.Take, Street: NameAt(spot), Lat: target.Lat, Lon: target.Lon, Watch: target.Watch);

        double DegreesAway(int spot)
        {
            var middle = spots.PieceAt(spot).Middle;
            return Math.Abs(middle.Lat - target.Lat!.Value) + Math.Abs(middle.Lon - target.Lon!.Value);
        }
    }
}
