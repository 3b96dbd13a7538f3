using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>
/// Follows each commitment through the stream: one draw at most, published as drawn, and recomputed when its secret is revealed.
/// </summary>
internal sealed class DrawAudit(BlobReader blobs, NetworkReader networks, DayPaths dayPaths)
{
    private readonly Dictionary<Guid, (PlanDrawn Drawn, DayReceived Closed)> _unrevealed = [];
    private readonly List<string> _abandoned = [];

    // The book forgets a day once it is published, and it can be reopened until its secret is revealed.
    private readonly Dictionary<LocalDate, DayState> _published = [];
    private PlanApproved? _lastApproval;

    public int Recomputed { get; private set; }

    public IReadOnlyList<string> Abandoned => _abandoned;

    /// <param name="book">As it stood before the event.</param>
    /// <returns>What is wrong with the event.</returns>
    public async Task<IEnumerable<string>> AddAsync(VaultBook book, object happened, CancellationToken cancellation)
    {
        var day = happened is IDayEvent ofDay ? book.Day(ofDay.Date) : null;
        switch (happened)
        {
            case PlanDrawn drawn:
                return AddDraw(day, drawn);
            case PlanApproved approval:
                _lastApproval = approval;
                return [];
            case RoutesPublished published:
                return CheckPublication(day, published);
            case DayTakenBack back when _published.Remove(back.Date, out var wasPublished):
                ListAbandoned(wasPublished, back);
                return [];
            case PlanningAbandoned or PlanRejected or DayCalledOff or DayTakenBack when day?.Commitment is not null:
                ListAbandoned(day, happened);
                return [];
            case DrawRevealed revealed:
                _published.Remove(revealed.Date);
                return await RecomputeAsync(book, revealed, cancellation);
            default:
                return [];
        }
    }

    private string[] AddDraw(DayState? day, PlanDrawn drawn)
    {
        if (day is null || !day.IsPlanning(drawn.Planning) || _unrevealed.ContainsKey(drawn.Planning))
        {
            return ["it is not the one draw of a standing commitment."];
        }

        _unrevealed.Add(drawn.Planning, (drawn, day.Closed));
        return [];
    }

    private string[] CheckPublication(DayState? day, RoutesPublished published)
    {
        if (day?.Drawn is null || !JsonEquality.AreSame(day.Drawn.Plan.Routes, published.Plan.Routes))
        {
            return ["it is not the plan that was drawn."];
        }

        _published[published.Date] = day;
        bool lacksApproval = PlanningRules.NeedsApproval(day, published.Plan, published.RulesVersion) && !IsApproved(day);
        return lacksApproval ? ["it lacks an approver who had no hand in the day."] : [];
    }

    private async Task<IEnumerable<string>> RecomputeAsync(VaultBook book, DrawRevealed revealed, CancellationToken cancellation)
    {
        var committed = book.Sealed.FirstOrDefault(commitment => commitment.Planning == revealed.Planning);
        if (committed?.Commitment != Draw.CommitmentTo(revealed.Secret))
        {
            return ["its secret is not the one that was committed to."];
        }

        if (!_unrevealed.Remove(revealed.Planning, out var made))
        {
            return [];
        }

        var drawn = made.Drawn;
        var network = (await networks.GetAsync(made.Closed.Network, cancellation)).Network.On(made.Closed.Vehicles);
        var settled = await blobs.GetAsync<Settlement>(drawn.Lottery, cancellation);
        int entry = settled.IndexAt(Draw.Number(revealed.Secret, drawn.Lottery));
        var dueStops = settled.Plans[entry].Routes.Index()
            .SelectMany(duty => duty.Item.Where(place => place != Network.VaultPlace), (duty, place) => (Van: duty.Index, Place: place))
            .Select(stop => (network.Vehicles[stop.Van].Id, network.IdAt(stop.Place)));
        var recordedStops = drawn.Plan.Routes.SelectMany(route => route.Stops.Select(stop => (route.Vehicle, stop.Site)));
        Recomputed++;
        if (entry != drawn.Entry || !dueStops.SequenceEqual(recordedStops))
        {
            return [$"its secret draws entry {entry} of the lottery, which is not the plan that was recorded."];
        }

        var recordedPaths = await dayPaths.OfAsync(drawn.Paths is { } hash ? [hash] : [], cancellation);
        return HasTimesOf(settled.Plans[entry], network, drawn) && recordedPaths.SequenceEqual(settled.Paths ?? [])
            ? []
            : [$"its secret draws entry {entry} of the lottery, whose times or paths are not those that were recorded."];
    }

    // An entry with no times of its own has the timetable that the rules rank first, which is not drawn.
    private static bool HasTimesOf(RoundPlan entry, Network network, PlanDrawn drawn) => entry.Times is null
        || JsonEquality.AreSame(new RoundPlanTimer(new PlanningDay(network, drawn.Date, [], History.None)).Of(entry), drawn.Plan.Routes);

    private void ListAbandoned(DayState day, object cause)
    {
        string what = day.Drawn is null ? "commitment, before its draw" : $"draw of version {day.Version}";
        _abandoned.Add($"{day.Date:uuuu-MM-dd}: {what} ({ShortHash.Of(day.Commitment!.Commitment)}), {Why(cause)}");
    }

    private bool IsApproved(DayState day) =>
        _lastApproval is { } approval && (approval.Date, approval.Version) == (day.Date, day.Version) && !day.HadHandIn(approval.By);

    private static string Why(object happened) => happened switch
    {
        PlanRejected rejected => $"rejected by {rejected.By}",
        PlanningAbandoned { By: { } by } => $"planned again by {by}",
        PlanningAbandoned => "gone stale",
        DayTakenBack { ApprovedBy: { } approver } back => $"published, then reopened by {back.By} and approved by {approver}",
        DayTakenBack back => $"reopened by {back.By}",
        _ => "day cancelled",
    };
}
