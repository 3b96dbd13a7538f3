using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Checking;

/// <summary>The security rules as the walk applies them.</summary>
internal static class SecurityChecks
{
    /// <summary>In the order in which a leg's waivers are listed, and were stored.</summary>
    public static readonly SecurityRule[] Rules =
        [SecurityRule.LinkRepeat, SecurityRule.FirstLegs, SecurityRule.KerbWait, SecurityRule.VisitGap];

    /// <summary>Whether every route that drives this link breaks a rule, whatever its times and paths.</summary>
    public static bool AlwaysNeedsWaiver(PlanningDay day, Link link) => day.ClosedLinks.Contains(link)
        || (link.From == Network.VaultPlace && day.Network.Rules.FirstLegMissSeconds(0, day.Travel.LegOf(link).Seconds) > 0);

    /// <summary>By how much a leg, or the visit at its end, misses a rule; 0 if it keeps it.</summary>
    /// <param name="windows">Of the site at its end; null on the way home.</param>
    public static int MissSeconds(SecurityRule rule, PlanningDay day, in TimedLeg leg, VisitWindows? windows) => rule switch
    {
        SecurityRule.VisitGap => windows?.MissSeconds(leg.Starts) ?? 0,
        _ when !leg.Leg.HasRoad => 0,
        SecurityRule.LinkRepeat => day.ClosedLinks.Contains(leg.Link) ? Waiver.RepeatedLinkMissSeconds : 0,
        SecurityRule.FirstLegs => day.Network.Rules.FirstLegMissSeconds(leg.Index, leg.Leg.Seconds),
        SecurityRule.KerbWait => day.Network.Rules.KerbMissSeconds(leg.WaitSeconds),
        _ => throw new ArgumentOutOfRangeException(nameof(rule)),
    };
}
