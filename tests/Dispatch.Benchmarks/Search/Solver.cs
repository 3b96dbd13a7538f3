using Dispatch.Domain;
using Dispatch.Domain.Input;

namespace Dispatch.Benchmarks;

/// <param name="Solve">Returns a VRPLIB solution, or only a cost.</param>
internal sealed record Solver(string Name, Func<Trial, string> Solve)
{
    /// <summary>As a process of its own, so that it pays for its start-up as the others do.</summary>
    public static Solver Ours(int threads) => new(
        threads == 1 ? "Dispatch" : $"Dispatch, {threads} threads",
        trial => Programs.Dispatch(
            "solve", trial.Case.Path, "--seconds", $"{trial.Seconds}", "--seed", $"{trial.Seed}", "--threads", $"{threads}",
            "--rounding", DomainJson.NameOf(trial.Case.Rounding)));

    public static Solver Outside(string given) => given.Split('=', 2) is [var name, var command]
        ? new(name, trial => Programs.Outside(command, trial.Case.Path, trial.Seconds, trial.Seed))
        : throw new BadInputException("--outside", $"must be NAME=COMMAND, not '{given}'");
}
