namespace Dispatch.Pareto.Fronts;

/// <summary>How the distances from the ideal in each objective make one distance.</summary>
internal enum LpMetric
{
    /// <summary>Their sum.</summary>
    L1,

    /// <summary>The straight line.</summary>
    L2,

    /// <summary>The largest.</summary>
    LInfinity,
}
