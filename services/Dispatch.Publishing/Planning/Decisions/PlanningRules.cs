using Dispatch.Api.Reasons;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Planning.Decisions;

/// <summary>The decisions that take a day from its closing to a drawn plan, as pure functions.</summary>
internal static class PlanningRules
{
    private static readonly Duration Grace = Duration.FromSeconds(30);

    // The vault's later days wait for this one, however far off its own deadline is.
    private static readonly Duration MostOvertime = Duration.FromHours(1);

    // A plan that went stale had waivers, as a rule, and the next will too: its approver needs time.
    private static readonly Duration TimeToApprove = Duration.FromMinutes(15);

    /// <param name="known">The day as it stands, finished or not.</param>
    public static Decision Receive(VaultBook book, DayState? known, DayReceived closed)
    {
        if (book.HasHeard(closed.Closing))
        {
            return Decision.Nothing;
        }

        return known?.IsFinished() is true
            ? Decision.Record(new LateClosingIgnored(closed.Date, closed.Closing))
            : Decision.Record(closed with { Earlier = known?.Tally() });
    }

    /// <summary>The days of a network's own history that come after all that the book holds, and before this day.</summary>
    public static HistoryImported? Import(VaultBook book, IReadOnlyList<PastDay> given, LocalDate date) =>
        given.Where(past => past.Date < date && !(past.Date <= book.HistoryUntil)).ToList() is { Count: > 0 } days
            ? new HistoryImported(days)
            : null;

    public static DrawCommitted Commit(DayState day, DrawSecret secret, Duration budget, Instant now)
    {
        var notBefore = now + Allowance(budget, attempt: 1) + Grace + (day.Version > 0 ? TimeToApprove : Duration.Zero);
        return new DrawCommitted(day.Date, secret.Id, Draw.CommitmentTo(secret.Secret), notBefore, day.Closed.Times.Closes);
    }

    public static PlanningStarted Start(DayState day, Guid planning, string brief, Duration budget, Instant now)
    {
        int attempt = (day.Attempt?.Attempt ?? 0) + 1;
        var started = new PlanningStarted(day.Date, planning, attempt, brief, budget.TotalSeconds, now, now + Allowance(budget, attempt));
        var untilDeadline = Agenda.DrawDeadline(day.Closed.Times, started) - now - Grace;
        var allowed = Duration.Max(budget, Duration.Min(untilDeadline, budget + MostOvertime));
        return started with { MaxSeconds = allowed.TotalSeconds };
    }

    /// <summary>An overdue attempt is not lost while its rounds arrive: a thin lottery is being given more of them.</summary>
    public static bool IsAtWork(PlanningStarted attempt, LatestRound? latest, Instant now) =>
        latest is { ArrivedAt: { } arrivedAt } && latest.Attempt == attempt.Attempt
            && now < arrivedAt + (attempt.OverdueAt - attempt.StartedAt) + Grace;

    /// <summary>Records the draw, and publishes its plan at once unless it needs an approver.</summary>
    /// <param name="fullPlan">The hash of the pick's whole plan, lottery and all.</param>
    public static Decision DrawAndPublish(DayState day, Pick pick, string fullPlan, Instant now)
    {
        var planning = day.Commitment!.Planning;
        var closes = day.Closed.Times.Closes;
        if (pick.Plan is null)
        {
            string[] faults = [.. pick.Faults.Select(fault => fault.Text)];
            return Decision.Record(new LotteryRefused(day.Date, planning, pick.Lottery, faults, closes, pick.Faults));
        }

        var plan = pick.Plan with { Lottery = null, Attack = null, Front = null, Paths = null };
        var drawn = new PlanDrawn(
            day.Date, planning, day.Version + 1, pick.Lottery, pick.Entry, pick.Provisional, plan, fullPlan, pick.FirstDeparture, closes,
            Paths: pick.Paths);

        List<object> events = [drawn, .. PlanningAlerts.IfMoreUnserved(plan, before: [])];
        if (pick.IsThin || pick.Provisional)
        {
            events.Add(AlertRaised.Of(day.Date, WhyThin(pick)));
        }

        // A plan that is stale already stays unpublished, and the agenda abandons it.
        if (!NeedsApproval(day, plan, RulesVersions.Current) && !IsStale(drawn, now))
        {
            events.Add(Publish(drawn));
        }

        return Decision.Record(events);
    }

    private static Reason WhyThin(Pick pick) => pick switch
    {
        { Provisional: true } => WhyAlerted.UnfinishedLottery(),
        { HasNoDetour: true } => WhyAlerted.LotteryWithoutDetour(),
        _ => WhyAlerted.ThinLottery(),
    };

    public static bool NeedsApproval(DayState day, DayPlan plan, int rulesVersion)
    {
        // Lateness can trade a waiver for an unserved site, and that must not get a day past its approver.
        bool mayHideWaiver = day.WentStale && plan.Unserved.Count > 0;

        // So much is seldom meant: a cash limit may have lost its last digits.
        bool leavesOverAFifth = rulesVersion >= RulesVersions.Changes && 5 * plan.Unserved.Count > day.Closed.Demands.Count;
        return plan.Waivers.Count > 0 || mayHideWaiver || leavesOverAFifth;
    }

    public static bool IsStale(PlanDrawn drawn, Instant now) => now >= (drawn.FirstDeparture ?? drawn.WithheldUntil);

    public static RoutesPublished Publish(PlanDrawn drawn) =>
        new(drawn.Date, drawn.Version, drawn.Plan, drawn.WithheldUntil, drawn.RulesVersion);

    // Longer with each attempt, so that workers who are merely busy are not buried in restarts.
    private static Duration Allowance(Duration budget, int attempt) => ((budget * 2) + Grace) * Math.Min(attempt, 10);
}
