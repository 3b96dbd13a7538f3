using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

/// <summary>Shows what a move does and, unless it is a preview, submits it for approval. It adds to moves that are waiting.</summary>
internal sealed record MoveStop(DayPath Day, Move Move, bool Preview, Caller Caller) : IRequest<MoveEffect>
{
    internal sealed class Handler(OperationsRecorder recorder, Replanner replanner) : IRequestHandler<MoveStop, MoveEffect>
    {
        public async Task<MoveEffect> Handle(MoveStop request, CancellationToken cancellationToken)
        {
            if (request.Preview)
            {
                return (await recorder.ReadAsync(request.Day, scene => TryAsync(scene, request, cancellationToken), cancellationToken)).Effect;
            }

            MoveEffect? submitted = null;
            await recorder.DecideAsync(request.Day, request.Caller.Origin, async scene =>
            {
                var (effect, change) = await TryAsync(scene, request, cancellationToken);
                submitted = effect with { Version = change?.Version };
                return change is null
                    ? new Refusal(RefusalKind.Conflict, "impossible-move", effect.Reasons)
                    : scene.Day.Record(ChangeRules.Propose(scene.Day, change));
            }, cancellationToken);
            return submitted!;
        }

        private async Task<(MoveEffect Effect, ChangeProposed? Change)> TryAsync(
            OperationsContext scene, MoveStop request, CancellationToken cancellation)
        {
            var (day, move, waiting) = (scene.Day, request.Move, scene.Day.Log.Pending);
            Admit(scene, move);
            var rules = await scene.RulesAsync(cancellation);
            var situation = Whereabouts.At(day, rules, scene.Now);

            // Moves that the clock has overtaken could not be approved, and must not hold up new ones.
            waiting = waiting is not null && PlanChecker.CheckChange(rules, situation, waiting.Changed, waiting.Unserved).Count == 0
                ? waiting
                : null;
            var (before, earlier) = (PlanFigures.Of(waiting?.Plan ?? day.Plan), waiting?.Changed ?? []);
            var hand = ManualMove.Apply(rules, situation with { Trips = Trip.Merge(situation.Trips, earlier) }, move);
            Trip[] changed = [.. hand.Changed.UnionBy(earlier, trip => trip.Key())];
            Job[] unserved = [.. situation.Jobs.Except(Trip.Merge(situation.Trips, changed).SelectMany(trip => trip.Jobs()))];
            Reason[] faults = hand.Fault is { } fault
                ? [fault]
                : [.. PlanChecker.CheckChange(rules, situation, changed, unserved).Select(found => found.ToReason())];
            if (faults.Length > 0)
            {
                return (new(Possible: false, [.. faults.Select(reason => reason.Text)], before, []) { Reasons = faults }, null);
            }

            var plan = ChangedPlan.Of(day, rules, changed, unserved, await replanner.LotteryAsync(day, cancellation)).Plan;
            return (
                new(Possible: true, [], before, [.. hand.Changed.Select(trip => trip.ToRoute())], PlanFigures.Of(plan)),
                new(day.State.Version + 1, ChangeKind.Override, move.Reason
                    ?? "", request.Caller.Subject, scene.Now, changed, unserved, plan, NeedsApproval: true));
        }

        private static void Admit(OperationsContext scene, Move move)
        {
            var day = scene.Day;
            if (!scene.Network.HasSite(move.Site))
            {
                throw new BadInputException("site", $"'{move.Site}' is not a site of this day's network");
            }

            if (move.Vehicle is not null && scene.Network.Vehicles.All(van => van.Id != move.Vehicle))
            {
                throw new BadInputException("vehicle", $"'{move.Vehicle}' is not in this day's fleet");
            }

            var refusal = scene.Now >= day.State.Closed.Times.Closes ? ChangeRules.DayOver
                : move.Version is { } version && version != (day.Log.Pending?.Version ?? day.Log.Version)
                    ? ApprovalRules.Superseded(day.State)
                : day.Log.Pending?.Kind == ChangeKind.Replan ? Refusal.Conflict(WhyRefused.ChangeWaiting())
                : null;
            if (refusal is not null)
            {
                throw new RefusedException(refusal);
            }
        }
    }
}
