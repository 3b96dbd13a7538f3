using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Criteria;

/// <summary>
/// A value for a path of some length, called from many threads. What it needs of a road is worked out when the road is first
/// driven; two threads that race to do so store equal results.
/// </summary>
internal interface IPathMeasure
{
    double Of(List<Stretch> path);
}
