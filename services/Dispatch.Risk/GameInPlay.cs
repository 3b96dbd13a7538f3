using Dispatch.Contracts;

namespace Dispatch.Risk;

/// <summary>
/// Where one run of the game stands, so that any copy of Risk can take its next message. Its strings are hashes of blobs.
/// </summary>
/// <param name="OpenedAt">By the real clock: a rehearsal's may skip.</param>
/// <param name="Turn">Counts the times that Risk has had something to send.</param>
/// <param name="Orders">Of this round, by worker; none once the game is over.</param>
internal sealed record GameInPlay(
    string Id, DateTimeOffset OpenedAt, int Turn, int Round, string State, IReadOnlyList<string> Orders, string? Lottery)
{
    /// <summary>The answers to this round's orders so far, by worker.</summary>
    public IReadOnlyDictionary<int, string> Proposals { get; init; } = new Dictionary<int, string>();

    /// <summary>False from the commit of a turn until its messages are on the bus.</summary>
    public bool Sent { get; init; }

    public static string IdOf(PlanningRun run) => $"{run.Planning}/{run.Attempt}";

    public bool Awaits(PlansProposed proposed) =>
        proposed.Round == Round && proposed.Worker < Orders.Count && !Proposals.ContainsKey(proposed.Worker);

    public GameInPlay With(PlansProposed proposed) =>
        this with { Proposals = Proposals.Append(new(proposed.Worker, proposed.Plans)).ToDictionary() };

    public IEnumerable<object> Messages(PlanningRun run)
    {
        foreach (var (worker, order) in Orders.Index())
        {
            yield return new ThreatAssessed(run, Round, worker, order);
        }

        if (Lottery is not null)
        {
            yield return Orders.Count == 0 ? new LotterySettled(run, Turn, Lottery) : new LotteryProposed(run, Turn, Lottery);
        }
    }
}
