using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using NodaTime;

namespace Dispatch.Contracts;

/// <summary>Names one run of the game. Every message of that run carries it.</summary>
/// <param name="Planning">One commitment to a draw. A restart keeps it and raises the attempt; a re-plan has a new one.</param>
/// <param name="Brief">The hash of the <see cref="DayBrief"/>.</param>
public sealed record PlanningRun(string Vault, LocalDate Date, Guid Planning, int Attempt, string Brief);

/// <summary>All that is needed to plan a day, so that Risk and Optimization keep no history of their own.</summary>
/// <param name="Network">The hash of the network.</param>
/// <param name="NotBefore">The earliest departure.</param>
/// <param name="ClosedStreets">A point on each section of street that is closed on the day.</param>
internal sealed record DayBrief(
    string Network, LocalDate Date, IReadOnlyList<Demand> Demands, History History, Instant NotBefore,
    IReadOnlyList<Position>? ClosedStreets = null)
{
    /// <summary>Those that are out on this date, or work other hours.</summary>
    public IReadOnlyList<VehicleDay>? Vehicles { get; init; }

    /// <param name="stored">The network that the brief names.</param>
    public PlanningDay DayOn(Network stored) => new(stored.On(Vehicles).Without(ClosedStreets), Date, Demands, History, NotBefore);
}

/// <summary>Publishing to Risk: settle a lottery within this many seconds.</summary>
public sealed record PlanningRequested(PlanningRun Run, double Seconds)
{
    /// <summary>How long it may take in all, if the lottery is still thin by then. Null allows no more.</summary>
    public double? MaxSeconds { get; init; }
}

/// <summary>Risk to one Optimization worker: search against this threat.</summary>
/// <param name="Order">The hash of the <c>SearchOrder</c>.</param>
public sealed record ThreatAssessed(PlanningRun Run, int Round, int Worker, string Order);

/// <summary>Optimization to Risk: what that search found.</summary>
/// <param name="Plans">The hash of the <c>Proposal</c>.</param>
public sealed record PlansProposed(PlanningRun Run, int Round, int Worker, string Plans);

/// <summary>Risk to Publishing: the lottery so far, to draw from if a deadline comes first.</summary>
/// <param name="Lottery">The hash of the <see cref="Settlement"/>.</param>
public sealed record LotteryProposed(PlanningRun Run, int Round, string Lottery);

/// <summary>Risk to Publishing: the last round's lottery. Under a policy with no draw it is the one chosen plan.</summary>
public sealed record LotterySettled(PlanningRun Run, int Round, string Lottery);
