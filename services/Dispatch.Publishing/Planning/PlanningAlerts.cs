using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Planning;

/// <summary>The alerts that concern a day's plan as a whole.</summary>
internal static class PlanningAlerts
{
    private static readonly Reason SitesUnserved = WhyAlerted.SitesUnserved();

    /// <param name="before">What the version in force leaves out; nothing for a day's first plan.</param>
    public static IEnumerable<AlertRaised> IfMoreUnserved(DayPlan plan, IEnumerable<Unserved> before) =>
        plan.Unserved.ExceptBy(before.Select(left => left.Site), left => left.Site).Any() ? [AlertRaised.Of(plan.Date, SitesUnserved)] : [];

    /// <summary>The alert of unserved sites is listed once, and only while there are any.</summary>
    public static IEnumerable<DayAlert> Of(DayState day)
    {
        var byUnserved = day.Alerts.ToLookup(alert => alert.Kind == SitesUnserved.Kind());
        var plan = PublishedDay.Of(day)?.Plan ?? day.Drawn?.Plan;
        bool hasUnserved = plan?.Unserved.Count > 0 && day.Operations?.Cancellation is null;
        return
        [
            .. byUnserved[false].Select(alert => ViewOf(alert, open: !day.IsFinished())),
            .. byUnserved[true].Take(hasUnserved ? 1 : 0).Select(alert => ViewOf(alert, open: true)),
        ];
    }

    private static DayAlert ViewOf(AlertRaised alert, bool open) => new(alert.Kind, alert.Detail, open, Code: alert.Code, Args: alert.Args);
}
