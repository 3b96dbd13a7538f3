using Dispatch.Domain.Time;

namespace Dispatch.Methods.Days;

/// <summary>What a visit to one site involves. Amounts are whole numbers of the problem's smallest unit.</summary>
/// <param name="Open">When service may start, in order.</param>
/// <param name="Degrees">The site's polar angle about the vault.</param>
internal sealed record SiteCall(int Place, long Deliver, long Collect, int ServiceSeconds, IReadOnlyList<Interval> Open, double Degrees)
{
    public int Priority { get; init; }

    // The walk along a route reads these millions of times a second.
    internal Interval[] Windows { get; } = [.. Open];
}
