using System.CommandLine;
using Dispatch.Domain.Input;
using Dispatch.Domain.Lotteries;

namespace Dispatch.App.Planning;

/// <summary>The options that say how long, how wide and from which seed a command searches.</summary>
/// <param name="each">What one budget pays for, such as "day".</param>
/// <param name="usualSeconds">When neither limit is given.</param>
internal sealed class BudgetOptions(string each, double usualSeconds)
{
    private const int MostThreads = 256;
    private const double MostSeconds = 86_400;

    private readonly Option<double?> _seconds = new("--seconds")
    {
        Description = $"Wall-clock time for each {each}, all stages included; it may be a fraction. [default: {usualSeconds}]",
    };

    private readonly Option<long?> _iterations = new("--iterations")
    {
        Description = $"Search steps for each {each} on each thread. Without --seconds, the same seed and threads give the same result.",
    };

    private readonly Option<int?> _threads = new("--threads") { Description = "How many threads search. [default: one a core]" };
    private readonly Option<int?> _seed = new("--seed") { Description = "Where the random numbers start. [default: 1]" };

    public void AddTo(Command command) => Array.ForEach<Option>([_seconds, _iterations, _threads, _seed], command.Options.Add);

    /// <summary>Whether the user asked for a run that can be repeated.</summary>
    public bool IsRepeatable(ParseResult parsed) => parsed.GetValue(_seed) is not null || parsed.GetValue(_iterations) is not null;

    public PlanningBudget Read(ParseResult parsed)
    {
        var seconds = parsed.GetValue(_seconds);
        var iterations = parsed.GetValue(_iterations);
        var threads = parsed.GetValue(_threads);
        InputFault?[] faults =
        [
            seconds is null or (> 0 and <= MostSeconds)
                ? null
                : new(_seconds.Name, $"must be above 0 and at most {MostSeconds}, not {seconds}"),
            iterations is null or > 0 ? null : new(_iterations.Name, $"must be 1 or more, not {iterations}"),
            threads is null or (> 0 and <= MostThreads) ? null : new(_threads.Name, $"must be from 1 to {MostThreads}, not {threads}"),
        ];
        if (faults.OfType<InputFault>().ToList() is { Count: > 0 } found)
        {
            throw new BadInputException(found);
        }

        seconds ??= iterations is null ? usualSeconds : null;
        return new(seconds, iterations, threads ?? Environment.ProcessorCount, parsed.GetValue(_seed) ?? 1);
    }
}
