using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Contracts;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations;

/// <summary>Has Optimization plan the rest of a day again, checks its answer, and commits the news and the new version together.</summary>
internal sealed class Replanner(OperationsRecorder recorder, BlobStore blobs, WorkerRequests workers)
{
    private const int MostAttempts = 3;

    /// <param name="news">What has happened. If it is nothing new, nothing is planned.</param>
    /// <param name="by">The author of the change.</param>
    public async Task<ReplanOutcome> ReplanAsync(
        DayPath path, Origin origin, Func<OperationsContext, Decision> news, string reason, string by, bool mayWaive,
        CancellationToken cancellation)
    {
        // The search runs outside the vault's turn, so that crews can report meanwhile. If that undoes its answer, it runs again.
        for (int attempt = 1; attempt <= MostAttempts; attempt++)
        {
            var (brief, asOf) = await recorder.ReadAsync(path, async context =>
                (await BriefAsync(context, news, mayWaive, cancellation), context.Now), cancellation);
            if (brief is null)
            {
                return ReplanOutcome.KnownAlready;
            }

            var repair = await workers.RepairAsync(brief, cancellation);
            bool overtaken = false;
            var outcome = ReplanOutcome.KnownAlready;
            await recorder.DecideAsync(path, origin, async context =>
            {
                var told = news(context);
                if (told.Events.Count == 0)
                {
                    outcome = ReplanOutcome.KnownAlready;
                    return told;
                }

                var after = context.After(told);
                var day = after.Day;
                var planningDay = (await after.PlanningDayAsync(cancellation)).With([.. brief.Paths, .. repair.Paths]);
                overtaken = day.Log.Version != brief.Version || context.Paths.Count != brief.Paths.Count
                    || PlanChecker.CheckChange(planningDay, Whereabouts.At(day, planningDay, asOf), repair.Changed, repair.Unserved)
                        .Count > 0;
                if (overtaken)
                {
                    return Decision.Nothing;
                }

                var change = day.Record(await ProposeAsync(day, planningDay, repair, reason, by, asOf, cancellation));
                outcome = repair.Changed.Count > 0 ? ReplanOutcome.RoutesChanged : ReplanOutcome.RoutesKept;
                return Decision.Record([.. told.Events, .. change.Events]);
            }, cancellation);
            if (!overtaken)
            {
                return outcome;
            }
        }

        throw new RefusedException(Refusal.Conflict(WhyRefused.ReplanFailed()));
    }

    /// <summary>The timed lottery that the day was drawn from; null under another policy.</summary>
    public async Task<IReadOnlyList<LotteryEntry>?> LotteryAsync(PublishedDay day, CancellationToken cancellation) =>
        (await blobs.GetAsync<DayPlan>(day.State.Drawn!.FullPlan, cancellation)).Lottery is { Count: > 0 } lottery ? lottery : null;

    private static async Task<RepairBrief?> BriefAsync(
        OperationsContext context, Func<OperationsContext, Decision> news, bool mayWaive, CancellationToken cancellation)
    {
        var told = news(context);
        if (told.Refusal is { } refusal)
        {
            throw new RefusedException(refusal);
        }

        if (told.Events.Count == 0)
        {
            return null;
        }

        if (context.Now >= context.Day.State.Closed.Times.Closes)
        {
            throw new RefusedException(ChangeRules.DayOver);
        }

        var day = context.Day.After(told.Events);
        var planningDay = await context.PlanningDayAsync(cancellation);
        var situation = Whereabouts.At(day, planningDay, context.Now);
        var givenUp = ChangeRules.GivenUp(context.Day, told);
        return new(day.State.Closed.Network, day.Date, day.Log.Version, planningDay.History, situation, givenUp, mayWaive)
        {
            Paths = planningDay.Paths,
            Vehicles = day.State.Closed.Vehicles,
            AddedVehicles = day.Log.AddedVehicles,
            MadeUpFor = LeftoverRules.MadeUpFor(day),
            Waivers = day.Waivers(),
            Seed = await context.SeedAsync(cancellation),
        };
    }

    private async Task<IEnumerable<OperationsEvent>> ProposeAsync(
        PublishedDay day, PlanningDay planningDay, Repair repair, string reason, string by, Instant asOf, CancellationToken cancellation)
    {
        if (ChangesNothing(day, repair))
        {
            return day.Log.Pending?.Kind == ChangeKind.Replan ? ChangeRules.Overtake(day) : [];
        }

        var lottery = await LotteryAsync(day, cancellation);
        var (plan, newWaivers) = ChangedPlan.Of(day, planningDay, repair.Changed, repair.Unserved, asOf, lottery);
        return ChangeRules.Propose(
            day, new(day.State.Version + 1, ChangeKind.Replan, reason, by, asOf, repair.Changed, repair.Unserved, plan,
                newWaivers.Count > 0));
    }

    private static bool ChangesNothing(PublishedDay day, Repair repair)
    {
        var sitesLeft = repair.Unserved.Select(consignment => consignment.Site).Order();
        var sitesLeftBefore = day.Plan.Unserved.Select(left => left.Site).Order();
        return repair.Changed.Count == 0 && sitesLeft.SequenceEqual(sitesLeftBefore) && !repair.Unserved.Except(day.Unserved).Any();
    }
}
