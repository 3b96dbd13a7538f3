using NodaTime;

namespace Dispatch.Api.Demands;

/// <summary>Why a machine is to be filled on this day and not a later one.</summary>
internal enum ProposalReason
{
    /// <summary>It may well run dry before a van can next come.</summary>
    RunsDry,

    /// <summary>The stop costs much less than usual among this day's others.</summary>
    OnTheWay,

    /// <summary>A later day was nearly as good, and the draw chose this one.</summary>
    Drawn,

    /// <summary>Waiting would cost more.</summary>
    Cheapest,
}

/// <param name="NextVisit">The next day on which a van could come.</param>
/// <param name="DryChance">Of running dry before a van comes on that day, if none comes on this.</param>
/// <param name="StopCost">What the stop adds to the day's other stops.</param>
internal sealed record Proposal(
    string Site, decimal Deliver, ProposalReason Reason, LocalDate NextVisit, double DryChance, double StopCost, double UsualStopCost);

internal enum MachineState
{
    /// <summary>It can wait for a later day.</summary>
    Lasts,
    Proposed,
    Accepted,
    Declined,

    /// <summary>It has a post, a standing demand or a leftover, and that wins.</summary>
    Posted,
    NoCapacity,

    /// <summary>No balance has been reported for it.</summary>
    NoBalance,

    /// <summary>Nothing has been heard of it for four weeks.</summary>
    Silent,
}

/// <summary>A machine's cash at a day's end, if no later van comes. Eight times in ten it is from Low to High.</summary>
internal sealed record BalanceAhead(LocalDate Date, double Low, double Expected, double High);

/// <param name="Balance">Expected as the day begins.</param>
/// <param name="LastHeard">The last day for which it has a balance or withdrawals.</param>
/// <param name="Deliver">What the day holds for it, from any source.</param>
/// <param name="Version">Of its demand for the day, for <c>If-Match</c>.</param>
internal sealed record MachineView(
    string Site, MachineState State, decimal? Capacity, decimal? CassetteAmount, double? Balance, LocalDate? LastHeard, decimal? Deliver,
    Proposal? Proposal, string Version, IReadOnlyList<BalanceAhead> Ahead);

/// <param name="InterestPercent">A year, on the cash that lies in a machine.</param>
/// <param name="DryDay">A day on which a machine turns customers away.</param>
/// <param name="Filling">Counting and packing the cash for one filling.</param>
internal sealed record MachineCosts(double InterestPercent, double DryDay, double Filling);

/// <summary>The machines, and their proposed orders for the next day that takes demands.</summary>
/// <param name="ProposedAt">Null until the orders for this day have been worked out.</param>
/// <param name="CostsVersion">For <c>If-Match</c>.</param>
internal sealed record MachinesView(
    LocalDate Date, Instant? ProposedAt, MachineCosts Costs, string CostsVersion, IReadOnlyList<MachineView> Machines);

/// <param name="At">When it was read. Now, if it is left out.</param>
internal sealed record BalanceBody(decimal Balance, Instant? At = null);

internal sealed record WithdrawalsBody(decimal Withdrawn);

internal sealed record ProposalBody(decimal Deliver);
