namespace Dispatch.Domain.Networks;

/// <summary>Which of a day's plans is published.</summary>
internal enum Policy
{
    Lottery,
    Compromise,
    Shortest,
}

/// <summary>How <see cref="Policy.Compromise"/> measures the distance from the ideal point.</summary>
internal enum CompromiseMetric
{
    L1,
    L2,
    LInfinity,
}
