using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;

namespace Dispatch.Publishing;

/// <summary>
/// Follows each published day: every change against the situation that it answered, and history and cash against the reports.
/// </summary>
internal sealed class OperationsAudit(NetworkReader networks)
{
    private readonly Dictionary<LocalDate, DayState> _days = [];

    /// <param name="book">As it stood before the event.</param>
    /// <param name="withheld">A finding must then give nothing of the event away.</param>
    /// <returns>What is wrong with the event.</returns>
    public async Task<IEnumerable<string>> AddAsync(VaultBook book, object happened, bool withheld, CancellationToken cancellation)
    {
        var day = happened is OperationsEvent ofOperations ? PublishedDay.Of(_days.GetValueOrDefault(ofOperations.Date)) : null;
        IEnumerable<string> faults = (happened, day) switch
        {
            (ChangeProposed change, not null) => (await CheckAsync(book, day, change, cancellation))
                .Select(fault => withheld ? "its change breaks a rule." : fault).Distinct(),
            (ChangePublished published, not null) when day.Log.Pending is not { } change || change.Version != published.Version
                || (change.NeedsApproval
                    && (published.ApprovedBy is null || ChangeRules.Bar(day, null, published.ApprovedBy) is not null)) =>
                ["it is not the change that was proposed, or lacks an approver who had no hand in the day."],
            (CashCounted counted, not null) when day.Log.Find(counted.Vehicle, counted.Trip)?.Cash() != counted.Cash =>
                ["its sums are not those of the reports."],
            (HistoryCorrected corrected, _) when !WatchedDays.Same(Watched(book).Correction(), corrected) =>
                ["it is not what the crews reported."],
            _ => [],
        };

        // Days that have left the history's reach are dropped, so that years of events need no more memory than a week.
        if (happened is IDayEvent ofDay && (ofDay is DayReceived || _days.ContainsKey(ofDay.Date)))
        {
            _days[ofDay.Date] = DayState.Fold(_days.GetValueOrDefault(ofDay.Date), ofDay);
        }

        if (happened is DrawRevealed)
        {
            _days.Keys.Where(date => book.Day(date) is null && book.Recent.All(recent => recent.Date != date)).ToList()
                .ForEach(date => _days.Remove(date));
        }

        return faults;
    }

    private WatchedDays Watched(VaultBook book) =>
        new(book, [.. book.Recent.Select(recent => PublishedDay.Of(_days.GetValueOrDefault(recent.Date))).OfType<PublishedDay>()]);

    private async Task<IEnumerable<string>> CheckAsync(VaultBook book, PublishedDay day, ChangeProposed change, CancellationToken cancellation)
    {
        var network = (await networks.GetAsync(day.State.Closed.Network, cancellation)).Network;
        var rules = new PlanningDay(network, day.Date, day.State.Closed.Demands, Watched(book).Before(day.Date))
        {
            RulesVersion = change.RulesVersion,
        };
        if (PlanChecker.CheckChange(rules, Whereabouts.At(day, rules, change.AsOf), change.Changed, change.Unserved) is { Count: > 0 } broken)
        {
            return broken.Select(fault => fault.ToString());
        }

        var (plan, newWaivers) = ChangedPlan.Of(day, rules, change.Changed, change.Unserved, lottery: null);
        return plan.Metres == change.Plan.Metres && plan.Waivers.SequenceEqual(change.Plan.Waivers)
            && WatchedDays.Same(plan.Routes, change.Plan.Routes)
            && (change.NeedsApproval || (newWaivers.Count == 0 && change.Kind == ChangeKind.Replan))
            ? []
            : ["its routes, waivers or need of approval are not what its trips give."];
    }
}
