using Dispatch.Api;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Platform;
using MassTransit;
using NodaTime;

namespace Dispatch.Publishing;

/// <summary>Has Optimization plan the rest of a day again, checks its answer, and commits the news and the new version together.</summary>
internal sealed class Replanner(OperationsRecorder recorder, BlobStore blobs, IBus bus)
{
    private const int MostAttempts = 3;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    /// <param name="news">What has happened. If it is nothing new, nothing is planned.</param>
    /// <param name="by">The author of the change.</param>
    public async Task ReplanAsync(
        DayPath path, Origin origin, Func<OperationsContext, Decision> news, string reason, string by, bool mayWaive,
        CancellationToken cancellation)
    {
        // The search runs outside the vault's turn, so that crews can report meanwhile. If that undoes its answer, it runs again.
        for (int attempt = 1; attempt <= MostAttempts; attempt++)
        {
            var (brief, asOf) = await recorder.ReadAsync(path, async scene =>
                (await BriefAsync(scene, news, mayWaive, cancellation), scene.Now), cancellation);
            if (brief is null)
            {
                return;
            }

            var (repair, overtaken) = (await AskAsync(brief, cancellation), false);
            await recorder.DecideAsync(path, origin, async scene =>
            {
                var told = news(scene);
                if (told.Events.Count == 0)
                {
                    return told;
                }

                var (day, rules) = (scene.Day.After(told.Events), await scene.RulesAsync(cancellation));
                overtaken = PlanChecker.CheckChange(rules, Whereabouts.At(day, rules, asOf), repair.Changed, repair.Unserved).Count > 0
                    || day.Log.Version != brief.Version;
                return overtaken ? Decision.Nothing
                    : Decision.Record(
                        [.. told.Events, .. day.Record(await AnswerAsync(day, rules, repair, reason, by, asOf, cancellation)).Events]);
            }, cancellation);
            if (!overtaken)
            {
                return;
            }
        }

        throw new RefusedException(Refusal.Conflict(WhyRefused.ReplanFailed()));
    }

    /// <summary>The timed lottery that the day was drawn from; null under another policy.</summary>
    public async Task<IReadOnlyList<LotteryEntry>?> LotteryAsync(PublishedDay day, CancellationToken cancellation) =>
        (await blobs.GetAsync<DayPlan>(day.State.Drawn!.Workings, cancellation)).Lottery is { Count: > 0 } lottery ? lottery : null;

    private static async Task<RepairBrief?> BriefAsync(
        OperationsContext scene, Func<OperationsContext, Decision> news, bool mayWaive, CancellationToken cancellation)
    {
        var told = news(scene);
        if ((told.Refusal
            ?? (told.Events.Count > 0 && scene.Now >= scene.Day.State.Closed.Times.Closes ? ChangeRules.DayOver : null)) is { } refusal)
        {
            throw new RefusedException(refusal);
        }

        if (told.Events.Count == 0)
        {
            return null;
        }

        var day = scene.Day.After(told.Events);
        var rules = await scene.RulesAsync(cancellation);
        var situation = Whereabouts.At(day, rules, scene.Now);
        return new(day.State.Closed.Network, day.Date, day.Log.Version, rules.History, situation, [.. day.Unserved], mayWaive);
    }

    private async Task<IEnumerable<OperationsEvent>> AnswerAsync(
        PublishedDay day, PlanningDay rules, Repair repair, string reason, string by, Instant asOf, CancellationToken cancellation)
    {
        if (repair.Changed.Count == 0
            && repair.Unserved.Select(job => job.Demand.Site).Order().SequenceEqual(day.Plan.Unserved.Select(left => left.Site).Order())
            && !repair.Unserved.Except(day.Unserved).Any())
        {
            return day.Log.Pending?.Kind == ChangeKind.Replan ? ChangeRules.Overtake(day) : [];
        }

        var (plan, newWaivers) = ChangedPlan.Of(day, rules, repair.Changed, repair.Unserved, await LotteryAsync(day, cancellation));
        return ChangeRules.Propose(
            day, new(day.State.Version + 1, ChangeKind.Replan, reason, by, asOf, repair.Changed, repair.Unserved, plan,
                newWaivers.Count > 0));
    }

    private async Task<Repair> AskAsync(RepairBrief brief, CancellationToken cancellation)
    {
        var id = Guid.NewGuid();
        try
        {
            var request = new RepairRequested(id, await blobs.HoldAsync(id, brief, cancellation));
            var answer = await bus.CreateRequestClient<RepairRequested>(Patience).GetResponse<RepairProposed>(request, cancellation);
            return await blobs.GetAsync<Repair>(answer.Message.Trips, cancellation);
        }
        catch (RequestTimeoutException silence)
        {
            throw new TimeoutException("No Optimization worker answered.", silence);
        }
        finally
        {
            await blobs.ReleaseAsync(id, CancellationToken.None);
        }
    }
}
