using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Checking;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations;

/// <summary>An approver's verdict on a change to a published day. Each method answers false if no change is waiting.</summary>
internal sealed class ChangeVerdicts(DayReader days, OperationsRecorder recorder, Replanner replanner)
{
    public async Task<bool> TryApproveAsync(DayPath path, int? version, string? reason, Caller caller, CancellationToken cancellation)
    {
        if (await PendingAsync(path, cancellation) is not { } pending)
        {
            return false;
        }

        bool stale = false;
        await recorder.DecideAsync(path, caller.Origin, async context =>
        {
            var day = context.Day;
            if (day.Log.Version == pending.Version)
            {
                return Decision.Nothing;
            }

            if ((ChangeRules.RefuseVersion(day, version) ?? ChangeRules.RefuseVersion(day, pending.Version)) is { } refusal)
            {
                return refusal;
            }

            if (day.State.HadHandIn(caller.Subject))
            {
                return Refusal.Forbidden(WhyRefused.OwnChange(caller.Subject));
            }

            var planningDay = await context.PlanningDayAsync(cancellation);
            var situation = Whereabouts.At(day, planningDay, context.Now);
            stale = PlanChecker.CheckChange(planningDay, situation, pending.Changed, pending.Unserved).Count > 0;
            var published = ChangeRules.Publish(pending) with { ApprovedBy = caller.Subject, Reason = reason };
            return stale ? Decision.Nothing : day.Record(published);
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
        Decision Drop(OperationsContext context) =>
            ChangeRules.RefuseVersion(context.Day, dropped.Version) is { } refusal ? refusal : context.Day.Record(dropped);
        return pending.Kind == ChangeKind.Override
            ? recorder.DecideAsync(path, caller.Origin, Drop, cancellation)
            : replanner.ReplanAsync(path, caller.Origin, Drop, pending.Reason, pending.By, mayWaive: dropped.By is null, cancellation);
    }

    private async Task<ChangeProposed?> PendingAsync(DayPath path, CancellationToken cancellation) =>
        PublishedDay.Of(await days.FindAsync(path, cancellation))?.Log.Pending;
}
