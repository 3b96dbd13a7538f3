namespace Dispatch.Domain;

/// <summary>The security rules as the checkers apply them, to a plan and to a day that has changed on the road alike.</summary>
/// <param name="waive">Hears of each waiver that is needed.</param>
internal readonly struct SecurityChecks(PlanningDay day, string vehicle, Link link, Action<Waiver> waive)
{
    /// <param name="leg">Its place in the route, from 0.</param>
    public void Drive(int leg, int waitSeconds)
    {
        var (rules, travel) = (day.Network.Rules, day.Network.Travel);
        Miss(SecurityRule.LinkRepeat, day.ClosedLinks.Contains(link) ? Waiver.RepeatedLinkMissSeconds : 0);
        Miss(SecurityRule.FirstLegs, rules.FirstLegMissSeconds(leg, travel.Seconds(link.From, link.To)));
        Miss(SecurityRule.KerbWait, rules.KerbMissSeconds(waitSeconds));
    }

    public void Visit(VisitWindows windows, int start) => Miss(SecurityRule.VisitGap, windows.MissSeconds(start));

    private void Miss(SecurityRule rule, int seconds)
    {
        if (seconds > 0)
        {
            var (from, to) = (day.Network.IdAt(link.From), day.Network.IdAt(link.To));
            waive(new(rule) { Vehicle = vehicle, From = from, To = to, MissMinutes = Math.Round(seconds / 60.0, 3) });
        }
    }
}
