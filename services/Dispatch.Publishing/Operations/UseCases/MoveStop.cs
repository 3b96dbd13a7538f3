using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Planning.Decisions;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

/// <summary>Shows what a move does and, unless it is a preview, submits it for approval. It adds to moves that are waiting.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record MoveStop(DayPath Day, Move Move, bool Preview, Caller Caller) : IRequest<MoveEffect>, IShowsRoutes
{
    internal sealed class Handler(OperationsRecorder recorder, Replanner replanner) : IRequestHandler<MoveStop, MoveEffect>
    {
        public async Task<MoveEffect> Handle(MoveStop request, CancellationToken cancellationToken)
        {
            if (request.Preview)
            {
                var (effect, _) = await recorder.ReadAsync(
                    request.Day, context => TryAsync(context, request, cancellationToken), cancellationToken);
                return effect;
            }

            MoveEffect? submitted = null;
            await recorder.DecideAsync(request.Day, request.Caller.Origin, async context =>
            {
                var (tried, events) = await TryAsync(context, request, cancellationToken);
                submitted = tried with { Version = events.OfType<ChangeProposed>().SingleOrDefault()?.Version };
                return tried.Possible ? context.Day.Record(events) : new Refusal(RefusalKind.Conflict, "impossible-move", tried.Reasons);
            }, cancellationToken);
            return submitted!;
        }

        private async Task<(MoveEffect Effect, OperationsEvent[] Events)> TryAsync(
            OperationsContext context, MoveStop request, CancellationToken cancellation)
        {
            var day = context.Day;
            var move = request.Move;
            Admit(context, move);
            var planningDay = await context.PlanningDayAsync(cancellation);
            var situation = Whereabouts.At(day, planningDay, context.Now);

            // Moves that the clock has overtaken could not be approved, and must not hold up new ones.
            var waiting = day.Log.Pending;
            if (waiting is not null && PlanChecker.CheckChange(planningDay, situation, waiting.Changed, waiting.Unserved).Count > 0)
            {
                waiting = null;
            }

            var before = PlanFigures.Of(waiting?.Plan ?? day.Plan);
            var earlier = waiting?.Changed ?? [];
            var moved = ManualMove.Apply(planningDay, situation with { Trips = Trip.Merge(situation.Trips, earlier) }, move);
            var drawn = DrawnMove.Of(day, planningDay, situation, earlier, moved.Changed, move, await context.SeedAsync(cancellation));
            planningDay = drawn.Rules;
            Trip[] changed = [.. drawn.Changed.UnionBy(earlier, trip => trip.Key())];
            var planned = Trip.Merge(situation.Trips, changed).SelectMany(trip => trip.Consignments());
            Consignment[] unserved = [.. situation.Consignments.Except(planned)];
            Reason[] faults = moved.Faults.Length > 0
                ? moved.Faults
                : [.. PlanChecker.CheckChange(planningDay, situation, changed, unserved).Select(found => found.ToReason())];
            if (faults.Length > 0)
            {
                return (new(Possible: false, [.. faults.Select(reason => reason.Text)], before, []) { Reasons = faults }, []);
            }

            var lottery = await replanner.LotteryAsync(day, cancellation);
            var plan = ChangedPlan.Of(day, planningDay, changed, unserved, context.Now, lottery).Plan;
            var change = new ChangeProposed(
                day.State.Version + 1, ChangeKind.Override, move.Reason ?? "", request.Caller.Subject, context.Now, changed, unserved, plan,
                NeedsApproval: true);
            var whyEarlierEnds = waiting is null ? WhySetAside.VansMovedOn() : WhySetAside.MoveAdded(change.Version);
            return (
                new(Possible: true, [], before, [.. drawn.Changed.Select(trip => trip.ToRoute())], PlanFigures.Of(plan)),
                [.. ChangeRules.Overtake(day, whyEarlierEnds), change]);
        }

        private static void Admit(OperationsContext context, Move move)
        {
            var day = context.Day;
            DayInput.RequireSite(context.Network, move.Site);
            if (move.Vehicle is not null)
            {
                DayInput.RequireVan(context.Network, move.Vehicle);
            }

            if (context.Now >= day.State.Closed.Times.Closes)
            {
                throw new RefusedException(ChangeRules.DayOver);
            }

            if (day.Log.Cancellation is not null)
            {
                throw new RefusedException(ChangeRules.DayCancelled);
            }

            if (move.Version is { } version && version != (day.Log.Pending?.Version ?? day.Log.Version))
            {
                throw new RefusedException(ApprovalRules.Superseded(day.State));
            }

            if (day.Log.Pending?.Kind == ChangeKind.Replan)
            {
                throw new RefusedException(Refusal.Conflict(WhyRefused.ChangeWaiting()));
            }
        }
    }
}
