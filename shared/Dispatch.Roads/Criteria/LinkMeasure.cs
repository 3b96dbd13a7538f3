using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Criteria;

/// <summary>A criterion's value on each link between some places, along the road that is driven.</summary>
internal sealed class LinkMeasure
{
    private readonly IPathMeasure _along;
    private readonly double[] _around;

    public LinkMeasure(RoadNetwork network, CriterionPoints criterion, IEnumerable<Position> places)
    {
        var points = new PointSet(criterion.Positions, criterion.RadiusMetres);
        _along = criterion.Measure == PointMeasure.Count ? new CountAlong(network, points) : new NearnessAlong(network, points);
        _around = [.. places.Select(place => points.ValueAt(place, criterion.Measure))];
    }

    /// <summary>Fills the list with the roads to a destination of the tree. It is left empty if there is no road, or no length.</summary>
    public static void Trace(QuickestTree tree, int destination, List<Stretch> path)
    {
        path.Clear();
        if (tree.Reaches(destination) && tree.Metres(destination) > 0)
        {
            tree.Trace(destination, path);
        }
    }

    /// <param name="path">If it is empty, the link takes the mean of its ends.</param>
    public double Of(int from, int to, List<Stretch> path)
    {
        if (path.Count > 0)
        {
            return _along.Of(path);
        }

        return from == to ? 0 : (_around[from] + _around[to]) / 2;
    }
}
