using Dispatch.Domain.Risk;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Networks;

/// <summary>A vault's security rules. A setting of 0 switches its rule off.</summary>
internal sealed record Rules
{
    /// <summary>With every rule on links and visits switched off.</summary>
    public static Rules None { get; } = new() { MaxLinkRepeats = 0, VisitGapMinutes = 0, FirstLegs = 0, MaxWaitMinutes = 0 };

    /// <summary>A link used on this many planned days in a row is closed on the next.</summary>
    public int MaxLinkRepeats { get; init; } = 1;

    /// <summary>Service starts at least this far, by the clock, from each remembered visit.</summary>
    public int VisitGapMinutes { get; init; } = 60;

    /// <summary>How many of a site's last visits count, up to <see cref="Limits.VisitMemory"/>.</summary>
    public int VisitMemory { get; init; } = 1;

    /// <summary>How many of a route's first legs may take no longer than <see cref="FirstLegMinutes"/>.</summary>
    public int FirstLegs { get; init; } = 3;

    public int FirstLegMinutes { get; init; } = 30;

    /// <summary>No leg takes longer than its travel time plus this.</summary>
    public int MaxWaitMinutes { get; init; } = 15;

    /// <summary>How much longer than the shortest plan found the lottery's plans may be, on average.</summary>
    public double DetourPercent { get; init; } = 10;

    /// <summary>How long a robber waits at a kerb or in a street. With 0 there is only the robber who waits on a link.</summary>
    public int WatchMinutes { get; init; } = 30;

    public RobberWeights Robbers { get; init; } = new();

    /// <summary>How much longer than the shortest duty of a day the longest may be. It gives way to service and to security.</summary>
    public int DutySpreadMinutes { get; init; }

    internal int MaxWaitSeconds => MaxWaitMinutes > 0 ? 60 * MaxWaitMinutes : Itinerary.NoLimit;

    /// <summary>How long the leg at this place in its route, counted from 0, may take with no waiver.</summary>
    internal int LongestLegSeconds(int leg) => leg < FirstLegs && FirstLegMinutes > 0 ? 60 * FirstLegMinutes : int.MaxValue;

    internal int FirstLegMissSeconds(int leg, int driveSeconds) => driveSeconds - Math.Min(driveSeconds, LongestLegSeconds(leg));

    internal int KerbMissSeconds(int waitSeconds) => MaxWaitMinutes > 0 ? Math.Max(0, waitSeconds - (60 * MaxWaitMinutes)) : 0;

    internal int UnfairSeconds(int spreadSeconds) => DutySpreadMinutes > 0 ? Math.Max(0, spreadSeconds - (60 * DutySpreadMinutes)) : 0;

    internal double DetourBudgetCost(double cheapestCost) => cheapestCost * (1 + (DetourPercent / 100));

    internal double DetourBudgetMetres(long shortestMetres) => DetourBudgetCost(shortestMetres);
}
