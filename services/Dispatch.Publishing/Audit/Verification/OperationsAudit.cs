using Dispatch.Api.Plans;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>
/// Follows each published day: every change against the situation that it answered, and history and cash against the reports.
/// </summary>
internal sealed class OperationsAudit(NetworkReader networks, DayPaths dayPaths)
{
    private readonly Dictionary<LocalDate, DayState> _days = [];

    /// <summary>The event's day as it stands; null if it has none, or one that is settled.</summary>
    public DayState? DayOf(object happened) => happened is IDayEvent ofDay ? _days.GetValueOrDefault(ofDay.Date) : null;

    /// <param name="book">As it stood before the event.</param>
    /// <param name="withheld">A finding must then give nothing of the event away.</param>
    /// <returns>What is wrong with the event.</returns>
    public async Task<IEnumerable<string>> AddAsync(VaultBook book, object happened, bool withheld, CancellationToken cancellation)
    {
        var faults = await CheckAsync(book, happened, withheld, cancellation);
        if (happened is IDayEvent ofDay && (ofDay is DayReceived || _days.ContainsKey(ofDay.Date)))
        {
            _days[ofDay.Date] = DayState.Fold(_days.GetValueOrDefault(ofDay.Date), ofDay);
        }

        if (happened is DrawRevealed)
        {
            ForgetSettledDays(book);
        }

        return faults;
    }

    private async Task<IEnumerable<string>> CheckAsync(VaultBook book, object happened, bool withheld, CancellationToken cancellation)
    {
        if (happened is HistoryCorrected corrected)
        {
            return JsonEquality.AreSame(Watched(book).Correction(), corrected) ? [] : ["it is not what the crews reported."];
        }

        if (happened is not IDayEvent ofDay || PublishedDay.Of(_days.GetValueOrDefault(ofDay.Date)) is not { } day)
        {
            return [];
        }

        switch (happened)
        {
            case ChangeProposed change:
                var faults = await CheckChangeAsync(book, day, change, cancellation);
                return faults.Select(fault => withheld ? "its change breaks a rule." : fault).Distinct();
            case ChangePublished published when !MayBePublished(day, published):
                return ["it is not the change that was proposed, or lacks an approver who had no hand in the day."];
            case DayTakenBack when ReopeningRules.HasReleasedRoute(day, Instant.MinValue):
                return ["it takes back a day of which a route had been released."];
            case DayTakenBack back when ReopeningRules.NeedsApproval(day.State) && !IsApproved(day, back):
                return ["it takes back a published plan, and lacks an approver who had no hand in the day."];
            case ClosuresApplied applied when !applied.ClosedStreets.SequenceEqual(book.ClosedStreetsOn(day.Date)):
                return ["its streets are not those that were blocked on its day."];
            case CashCounted counted when day.Log.Find(counted.Vehicle, counted.Trip)?.Cash() != counted.Cash:
                return ["its sums are not those of the reports."];
            default:
                return [];
        }
    }

    private static bool MayBePublished(PublishedDay day, ChangePublished published)
    {
        if (day.Log.Pending is not { } change || change.Version != published.Version)
        {
            return false;
        }

        bool isApproved = published.ApprovedBy is { } approver && !day.State.HadHandIn(approver);
        return isApproved || !change.NeedsApproval;
    }

    private static bool IsApproved(PublishedDay day, DayTakenBack back) =>
        day.Log.Reopening is not null && back.ApprovedBy is { } approver && !day.State.HadHandIn(approver);

    // So that years of events need no more memory than a week, and the days that have a case to resolve.
    private void ForgetSettledDays(VaultBook book)
    {
        var settled = _days.Keys.Where(date => book.Day(date) is null).Except(book.Recent.Select(recent => recent.Date)).ToList();
        foreach (var date in settled.Where(date => !_days[date].CustodyLog().Cases.Any(each => each.IsOpen())))
        {
            _days.Remove(date);
        }
    }

    private WatchedDays Watched(VaultBook book) =>
        new(book, [.. book.Recent.Select(recent => PublishedDay.Of(_days.GetValueOrDefault(recent.Date))).OfType<PublishedDay>()]);

    private async Task<IEnumerable<string>> CheckChangeAsync(
        VaultBook book, PublishedDay day, ChangeProposed change, CancellationToken cancellation)
    {
        var network = await networks.OfDayAsync(day.State, cancellation);
        var paths = await dayPaths.OfAsync(DayState.Fold(day.State, change), cancellation);
        var planningDay = new PlanningDay(network, day.Date, day.State.Closed.Demands, Watched(book).Before(day.Date))
        {
            RulesVersion = change.RulesVersion,
        }.With(paths);
        var broken = PlanChecker.CheckChange(planningDay, Whereabouts.At(day, planningDay, change.AsOf), change.Changed, change.Unserved);
        if (broken.Count > 0)
        {
            return broken.Select(fault => fault.ToString());
        }

        var (plan, newWaivers) = ChangedPlan.Of(day, planningDay, change.Changed, change.Unserved, change.AsOf, lottery: null);
        bool isSamePlan = plan.Metres == change.Plan.Metres && plan.Waivers.SequenceEqual(change.Plan.Waivers)
            && JsonEquality.AreSame(plan.Routes, change.Plan.Routes);
        bool statesLoss = change.RulesVersion < RulesVersions.Changes
            || PlanChecker.Agree(change.Plan.AmbushLossIfKnown ?? double.NaN, plan.AmbushLossIfKnown!.Value);
        bool needsApproval = newWaivers.Count > 0 || change.Kind != ChangeKind.Replan;
        bool skipsApproval = needsApproval && !change.NeedsApproval;
        if (!isSamePlan || skipsApproval)
        {
            return ["its routes, waivers or need of approval are not what its trips give."];
        }

        if (change.Plan.Cost is { } cost && !PlanChecker.AgreeOnCost(cost, plan.Cost ?? 0))
        {
            return ["its cost is not what its trips give."];
        }

        return statesLoss ? [] : ["its loss if known is not what its trips give."];
    }
}
