using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;
using Dispatch.Domain.Streets;

namespace Dispatch.App.Analyses;

/// <summary>
/// A robber at one target on one day, who takes what each plan really brings by. It follows the vans itself, and shares no code with the
/// reported figures but the walk and the chances of success, so that it can test them.
/// </summary>
internal sealed class Stakeout(PlanningDay day, RobberTarget target)
{
    private readonly int _begins = target.Watch is { } watch ? day.Clock.Elapsed(watch) : 0;
    private readonly Dictionary<int, List<(double Share, double Success)>> _passingsByPath = [];

    private int Ends => _begins + (60 * day.Network.Rules.WatchMinutes);

    public double TakeFrom(IReadOnlyList<TimedLeg> legs) => legs.Sum(leg => target switch
    {
        { Site: { } site } => AtKerb(leg, site),
        { From: { } from, To: { } to } => OnLink(leg, from, to),
        _ => InStreet(leg),
    });

    private double AtKerb(TimedLeg leg, string site)
    {
        bool isMet = day.Network.IdAt(leg.Link.To) == site && leg.Arrives < Ends && (leg.Ends > _begins || leg.Arrives >= _begins);
        return isMet ? day.Saw.KerbSuccess(leg.Link.To) * (double)Math.Max(leg.Cash, leg.CashAfter) : 0;
    }

    private double OnLink(TimedLeg leg, string from, string to) =>
        day.Network.IdAt(leg.Link.From) == from && day.Network.IdAt(leg.Link.To) == to ? day.Saw.Success(leg.Link) * (double)leg.Cash : 0;

    private double InStreet(TimedLeg leg)
    {
        double take = 0;
        foreach (var (share, success) in leg.Path is { } path ? PassingsOf(path) : [])
        {
            double passes = leg.Leaves + (share * (leg.Arrives - leg.Leaves));
            take += passes >= _begins && passes < Ends ? success * (double)leg.Cash : 0;
        }

        return take;
    }

    private List<(double Share, double Success)> PassingsOf(int path)
    {
        if (_passingsByPath.TryGetValue(path, out var passings))
        {
            return passings;
        }

        _passingsByPath[path] = passings = [];
        var line = EncodedLine.Decode(day.Paths[path].Line)!;
        double[] metres = EncodedLine.MetresAlong(line);
        for (int start = 1; start < line.Length - 2; start++)
        {
            var middle = Piece.Between(line[start], line[start + 1]).Middle;
            if (line[start] != line[start + 1] && Math.Round(middle.Lat, 6) == target.Lat && Math.Round(middle.Lon, 6) == target.Lon)
            {
                passings.Add(((metres[start] + metres[start + 1]) / 2 / metres[^1], day.Saw.StreetSuccess(middle)));
            }
        }

        return passings;
    }
}
