using Dispatch.Api;
using Dispatch.Domain;

namespace Dispatch.Publishing;

internal static class PlanViews
{
    public static PlanView Of(DayState day)
    {
        var raised = PlanningAlerts.Of(day).Select(alert => alert.ToAlert());
        var view = new PlanView(day.Date, StatusOf(day), [.. raised])
        {
            Reason = day.Operations?.Cancellation?.Reason ?? day.Reason,
            ReasonCode = day.Operations?.Cancellation is null ? day.ReasonCode : null,
            ReasonArgs = day.ReasonArgs,
            Commitment = day.Commitment?.Commitment,
            Version = day.Drawn?.Version,
            Provisional = day.Drawn?.Provisional,
            Plan = day.Drawn?.Plan,
        };
        if (PublishedDay.Of(day) is not { } published)
        {
            return view;
        }

        view = WithOperations(view, published);
        return published.Log.Reopening is { } request
            ? view with { Version = request.Version, Reopening = new(request.Reason, request.By) }
            : view;
    }

    /// <summary>With just the paths that its routes name, numbered afresh. The rest of the day's are the lottery's, and many.</summary>
    public static PlanView WithOwnPaths(PlanView view, IReadOnlyList<StreetPath> dayPaths)
    {
        if (view.Plan is not { } plan || dayPaths.Count == 0)
        {
            return view;
        }

        var named = new PathList();
        var routes = plan.Routes.Select(route => route.MovedTo(named, dayPaths)).ToList();
        var replaces = view.Change?.Replaces?.Select(route => route.MovedTo(named, dayPaths)).ToList();
        return view with
        {
            Plan = plan with { Routes = routes, Paths = named.Paths },
            Change = view.Change is { } change ? change with { Replaces = replaces } : null,
        };
    }

    /// <summary>A published day awaits approval again while a change to it does, or its reopening.</summary>
    public static DayStatus StatusOf(DayState day) =>
        day.Operations is null or { Pending: null, Reopening: null } ? day.ShownStatus() : DayStatus.AwaitingApproval;

    private static PlanView WithOperations(PlanView drawn, PublishedDay day)
    {
        var open = DayAlerts.Of(day).Where(alert => alert.Open).Select(alert => alert.ToAlert());
        var view = drawn with { Alerts = [.. drawn.Alerts, .. open], PublishedVersion = day.Log.Version };
        if ((day.Log.Pending ?? day.Log.Current) is not { } change)
        {
            return view;
        }

        var replaced = day.Log.Pending is null ? null : day.Plan;
        return view with { Version = change.Version, Change = ChangeOf(change, replaced), Plan = change.Plan };
    }

    /// <param name="replaced">The plan in force, while the change awaits approval.</param>
    private static ChangeView ChangeOf(ChangeProposed change, DayPlan? replaced)
    {
        var vehicles = ChangeRules.Publish(change).Vehicles;
        var view = new ChangeView(change.Kind, change.Reason, change.By, vehicles);
        if (replaced is null)
        {
            return view;
        }

        return view with
        {
            Before = PlanFigures.Of(replaced),
            Replaces = [.. replaced.Routes.Where(route => vehicles.Contains(route.Vehicle))],
        };
    }
}
