using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;

namespace Dispatch.Publishing;

/// <summary>An approver's verdict on a change to a published day. Each method answers false if no change is waiting.</summary>
internal sealed class ChangeVerdicts(Journal<VaultBook> journal, OperationsRecorder recorder, Replanner replanner)
{
    public async Task<bool> TryApproveAsync(DayPath path, int? version, string? reason, Caller caller, CancellationToken cancellation)
    {
        if (await PendingAsync(path, cancellation) is not { } pending)
        {
            return false;
        }

        bool stale = false;
        await recorder.DecideAsync(path, caller.Origin, async scene =>
        {
            var day = scene.Day;
            if (day.Log.Version == pending.Version)
            {
                return Decision.Nothing;
            }

            if ((ChangeRules.Bar(day, version, caller.Subject) ?? ChangeRules.Bar(day, pending.Version, null)) is { } refusal)
            {
                return refusal;
            }

            var rules = await scene.RulesAsync(cancellation);
            var situation = Whereabouts.At(day, rules, scene.Now);
            stale = PlanChecker.CheckChange(rules, situation, pending.Changed, pending.Unserved).Count > 0;
            return stale ? Decision.Nothing
                : day.Record(ChangeRules.Publish(pending) with { ApprovedBy = caller.Subject, Reason = reason });
        }, cancellation);
        if (stale)
        {
            await DropAsync(path, pending, ChangeDropped.Of(pending.Version, WhySetAside.VansMovedOn()), caller, cancellation);
            throw new RefusedException(Refusal.Conflict(WhyRefused.StaleChange()));
        }

        return true;
    }

    public async Task<bool> TryRejectAsync(DayPath path, int? version, string reason, Caller caller, CancellationToken cancellation)
    {
        if (await PendingAsync(path, cancellation) is not { } pending)
        {
            return false;
        }

        await DropAsync(path, pending, new(version ?? pending.Version, reason, caller.Subject), caller, cancellation);
        return true;
    }

    // What called for a re-plan is still so, and needs another answer: after a rejection, one with no new waiver.
    private Task DropAsync(DayPath path, ChangeProposed pending, ChangeDropped dropped, Caller caller, CancellationToken cancellation)
    {
        Decision Drop(OperationsContext scene) =>
            ChangeRules.Bar(scene.Day, dropped.Version, null) is { } refusal ? refusal : scene.Day.Record(dropped);
        return pending.Kind == ChangeKind.Override
            ? recorder.DecideAsync(path, caller.Origin, Drop, cancellation)
            : replanner.ReplanAsync(path, caller.Origin, Drop, pending.Reason, pending.By, mayWaive: dropped.By is null, cancellation);
    }

    private async Task<ChangeProposed?> PendingAsync(DayPath path, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        return (await DayRecord.LoadAsync(session, path, cancellation))?.Road?.Pending;
    }
}
