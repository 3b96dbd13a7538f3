using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Publishing.Planning.Decisions;

/// <summary>What a secret draws from a lottery, checked from scratch: a plan, or else the faults.</summary>
/// <param name="Lottery">The lottery's hash.</param>
internal sealed record Pick(string Lottery, int Entry, DayPlan? Plan, Instant? FirstDeparture, IReadOnlyList<Reason> Faults)
{
    private const int MostFaults = 20;

    /// <summary>The lottery is a round's, and not the settled one.</summary>
    public bool Provisional { get; init; }

    /// <inheritdoc cref="Settlement.IsThin"/>
    public bool IsThin { get; init; }

    /// <summary>The rules allow no detour, so more time would not have made the lottery much better.</summary>
    public bool HasNoDetour { get; init; }

    /// <summary>The hash of the plan's paths, once they are kept.</summary>
    public string? Paths { get; init; }

    /// <summary>
    /// Every plan of the lottery is checked, not only the drawn one, so a refusal does not depend on the draw and cannot bias it.
    /// </summary>
    /// <param name="planningDay">Built from Publishing's own history, never from what a solver says that it was given.</param>
    public static Pick From(Settlement settled, string lottery, string secret, PlanningDay planningDay)
    {
        try
        {
            double number = Draw.Number(secret, lottery);
            var plan = settled.Pick(planningDay, number);
            List<PlanFault> faults = [.. PlanChecker.Check(planningDay, plan), .. SettlementChecker.Check(planningDay, settled, plan)];
            if (faults.Count > 0)
            {
                return Refused(faults.Take(MostFaults).Select(fault => fault.ToReason()));
            }

            var firstDeparture = plan.Routes.Min(route => (Instant?)planningDay.Clock.InstantOf(route.Depart));
            return new(lottery, settled.IndexAt(number), plan, firstDeparture, [])
            {
                IsThin = settled.IsThin,
                HasNoDetour = planningDay.Network.Rules.DetourPercent == 0,
            };
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            // A route that cannot be timed, or that names a place or vehicle which the network lacks.
            return Refused([WhyFaulty.Unusable(failure.Message)]);
        }

        Pick Refused(IEnumerable<Reason> faults) => new(lottery, 0, null, null, [.. faults]);
    }
}
