using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Graph;

/// <summary>A piece of a way from one junction to the next.</summary>
internal readonly record struct Road(int FromJunction, int ToJunction, int FirstPoint, int LastPoint, Driving Driving);

/// <summary>How a van may use a way. A speed of 0 closes that direction.</summary>
/// <param name="IsLocal">Open to reach a place on it, but not as a short cut.</param>
/// <param name="CanStop">A place beside it may be served from it.</param>
internal readonly record struct Driving(float ForwardKph, float BackwardKph, RoadClass Class, bool IsLocal, bool CanStop);

/// <summary>The driven part of one road, in metres from the road's first point. It runs backward when To is less than From.</summary>
internal readonly record struct Stretch(int Road, double FromMetres, double ToMetres)
{
    public double Low => Math.Min(FromMetres, ToMetres);

    public double High => Math.Max(FromMetres, ToMetres);
}
