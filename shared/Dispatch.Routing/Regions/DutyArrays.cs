namespace Dispatch.Routing.Regions;

/// <summary>Where a site's crew takes a break.</summary>
internal enum BreakPlace
{
    None,
    Here,
    AtNextReload,
}

/// <summary>
/// The fields that only a working day needs, beside those of <see cref="LegArrays"/> and in the same block. A ring holds sites alone, and
/// a reload is a mark on the site before it. That site's leg then ends at the vault, and one of the van's <i>spare nodes</i> stands for
/// the leg from the vault onward. Its other spare nodes offer a new trip, before, between or after those that it has.
/// </summary>
internal readonly unsafe struct DutyArrays
{
    public const int Fields = 13;

    public DutyArrays(PinnedBuffer buffer, int stride)
    {
        End = buffer.Take<int>(stride);
        Follows = buffer.Take<int>(stride);
        Break = buffer.Take<BreakPlace>(stride);
        Factor = buffer.Take(stride, 1f);
        FactorInto = buffer.Take(stride, 1f);
        PerMetre = buffer.Take<float>(stride);
        PerSecond = buffer.Take<float>(stride);
        SinceDeparture = buffer.Take<float>(stride);
        DepartBy = buffer.Take<float>(stride);
        GrowthByWork = buffer.Take<float>(stride);
        GrowthByReturn = buffer.Take<float>(stride);
        GrowthByDeparture = buffer.Take<float>(stride);
        MostGrowth = buffer.Take<float>(stride);
    }

    /// <summary>The node at which the leg ends: the next site, or the van's own for the vault.</summary>
    public int* End { get; }

    /// <summary>For a spare node: the site, or the van, after which an insertion there goes into the ring.</summary>
    public int* Follows { get; }

    /// <summary>By site, as the judge last placed it.</summary>
    public BreakPlace* Break { get; }

    /// <summary>The traffic's factor on the leg, as the judge last timed it. The quick checks take it to stay so.</summary>
    public float* Factor { get; }

    /// <summary>By site, the same for the leg that leads to it.</summary>
    public float* FactorInto { get; }

    /// <summary>The van's rates.</summary>
    public float* PerMetre { get; }

    public float* PerSecond { get; }

    /// <summary>The driving and service from the trip's departure until the leg begins.</summary>
    public float* SinceDeparture { get; }

    /// <summary>The trip's latest departure.</summary>
    public float* DepartBy { get; }

    /// <summary>Plus the seconds that the leg would take: how much longer the duty grows if it never waits.</summary>
    public float* GrowthByWork { get; }

    /// <summary>Plus the earliest time at which the leg would end: how much longer it grows by a later return.</summary>
    public float* GrowthByReturn { get; }

    /// <summary>Less the latest time at which the leg could begin: how much longer it grows by an earlier departure.</summary>
    public float* GrowthByDeparture { get; }

    /// <summary>How much longer the shift and the rule for breaks let the duty grow.</summary>
    public float* MostGrowth { get; }
}
