using Dispatch.Api.Plans;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Streets;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Planning;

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

    /// <summary>The trips of the version that its view shows, a waiting change included. The day must have a plan.</summary>
    public static IReadOnlyList<Trip> TripsOf(DayState day)
    {
        if (day.Operations is { } operations)
        {
            return Trip.Merge(operations.Planned(), operations.Pending?.Changed ?? []);
        }

        var demands = day.Closed.Demands.ToDictionary(demand => demand.Site);
        return [.. day.Drawn!.Plan.Routes.Select(route => Trip.Of(route, site => demands[site]))];
    }

    /// <summary>A published day awaits approval again while a change to it does, or its reopening.</summary>
    public static DayStatus StatusOf(DayState day) =>
        day.Operations is null or { Pending: null, Reopening: null } ? day.ShownStatus() : DayStatus.AwaitingApproval;

    private static PlanView WithOperations(PlanView drawn, PublishedDay day)
    {
        var open = DayAlerts.Of(day).Where(alert => alert.Open).Select(alert => alert.ToAlert());
        var view = drawn with
        {
            Alerts = [.. drawn.Alerts, .. open],
            PublishedVersion = day.Log.Version,
            SetAside = day.Log.SetAside.Count > 0 ? day.Log.SetAside : null,
        };
        if ((day.Log.Pending ?? day.Log.Current) is not { } change)
        {
            return view;
        }

        return view with { Version = change.Version, Change = ChangeOf(change, day), Plan = change.Plan };
    }

    private static ChangeView ChangeOf(ChangeProposed change, PublishedDay day)
    {
        var vehicles = ChangeRules.Publish(change).Vehicles;
        var view = new ChangeView(change.Kind, change.Reason, change.By, vehicles);
        if (day.Log.Pending is null)
        {
            return view;
        }

        var trips = day.Log.Planned();
        string[] pinnedBefore = PinnedSites(trips);
        string[] pinnedAfter = PinnedSites(Trip.Merge(trips, change.Changed));
        return view with
        {
            Before = PlanFigures.Of(day.Plan),
            Replaces = [.. day.Plan.Routes.Where(route => vehicles.Contains(route.Vehicle))],
            Pins = [.. pinnedAfter.Except(pinnedBefore)],
            Unpins = [.. pinnedBefore.Except(pinnedAfter)],
        };
    }

    private static string[] PinnedSites(IEnumerable<Trip> trips) =>
        [.. trips.SelectMany(trip => trip.Stops).Where(stop => stop.Pinned).Select(stop => stop.Site)];
}
