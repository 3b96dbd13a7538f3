using System.CommandLine;
using Dispatch.App.Terminal;
using Dispatch.Domain.Input;
using Dispatch.Domain.Reasons;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Json;
using Dispatch.Pareto.Fronts;
using Dispatch.Studies.Running;

namespace Dispatch.App.Commands;

internal static class StudyCommand
{
    private static readonly StudyOptions Usual = new();
    private static readonly Argument<string> Input = new("FILE") { Description = "The study's input, as JSON." };
    private static readonly Option<string> Out = new("--out") { Description = "The front to write, as JSON. [default: standard output]" };

    private static readonly Option<string> Report = new("--report")
    {
        Description = "The HTML report. [default: beside --out, if that ends in .json]",
    };

    private static readonly Option<double?> Seconds = new("--seconds")
    {
        Description = $"The most wall-clock time to take. [default: {Usual.Seconds}]",
    };

    private static readonly Option<int?> Grid = new("--grid")
    {
        Description = $"Limits to try on each objective but the first. [default: {Usual.GridPoints}]",
    };

    private static readonly Option<int?> Threads = new("--threads")
    {
        Description = "How many threads search. [default: one a core, up to 8]",
    };

    private static readonly Option<int?> Seed = new("--seed") { Description = $"Where the random numbers start. [default: {Usual.Seed}]" };
    private static readonly Option<int?> Generations = new("--generations") { Description = "For nsga2 and moga. [default: 1000]" };

    private static readonly Option<double[]> Weights = new("--weights")
    {
        Description = "For weighted-sum: one for each objective, as in --weights 2 1 1. [default: many in turn]",
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<LpMetric?> Metric = Choice.Among(
        "--metric", "How the recommended plan is nearest the ideal. [default: l2]",
        ("l1", LpMetric.L1), ("l2", LpMetric.L2), ("l-infinity", LpMetric.LInfinity));

    public static Command Create() => new("study", """
        Runs a planning study with several objectives, and writes the plans that no other beats in all of them.
        Example: dispatch study relief samples/studies/relief.json --out front.json
        """)
    {
        Of(StudyKind.Relief, "Relief items to areas over several periods: penalty, travel minutes and unfairness.", Weights, Seed),
        Of(StudyKind.Hazmat, "Hazardous goods by rail and road: cost, largest edge risk and largest terminal risk.", Weights),
        Of(StudyKind.Production, "Production, outsourcing and routes: cost and the worst period's accident loss.", Generations, Seed),
    };

    private static Command Of(StudyKind kind, string purpose, params Option[] own)
    {
        var method = new Option<string>("--method")
        {
            Description = "[default: exact as far as the time allows]",
            HelpName = string.Join('|', kind.Methods),
        };
        method.CompletionSources.Add([.. kind.Methods]);
        string example = $"dispatch study {kind.Name} samples/studies/{kind.Name}.json --out front.json";
        var command = new Command(kind.Name, $"{purpose}\nExample: {example}")
        {
            Input, Out, Report, method, Seconds, Grid, Metric, Threads,
        };
        Array.ForEach(own, command.Options.Add);
        command.SetAction((parsed, stop) => Task.Run(() => Run(kind, parsed, parsed.GetValue(method), stop), CancellationToken.None));
        return command;
    }

    private static void Run(StudyKind kind, ParseResult parsed, string? method, CancellationToken stop)
    {
        string? front = parsed.GetValue(Out);
        string? report = parsed.GetValue(Report)
            ?? (front?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true ? Path.ChangeExtension(front, ".html") : null);
        OutputFile.Check(front);
        OutputFile.Check(report);
        string?[] paths = [parsed.GetRequiredValue(Input), front, report];
        if (paths.OfType<string>().Where(path => path is not ("" or "/dev/null")).CountBy(Path.GetFullPath).Any(path => path.Value > 1))
        {
            throw new BadInputException(Out.Name, "the input, the front and the report must be different files");
        }

        var input = JsonInput.Open(parsed.GetRequiredValue(Input));
        var screen = Screen.Of(parsed.InvocationConfiguration.Error);
        var result =
            screen.Working($"Running the {kind.Name} study", progress => kind.Run(input, OptionsOf(parsed, method, progress), stop));
        OutputFile.Write(front, result.WriteJson);
        if (report is not null)
        {
            OutputFile.Write(report, result.WriteReport);
        }

        screen.Table(
            ["", .. result.Objectives.Select(objective => objective.Name)],
            [
                ["least", .. ObjectiveRanges.Of(result.Points).Ideal.Select(value => $"{value:#,0.###}")],
                ["recommended", .. result.Front[result.Recommended].Objectives.Select(value => $"{value:#,0.###}")],
            ]);
        screen.Line(
            $"{Plural.Of(result.Front.Count, "plan")}, {result.Front.Count(point => point.Proven)} proven, "
            + $"by {result.Method} in {result.Seconds} s."
            + (report is null ? "" : $" Report: {report}"));
    }

    private static StudyOptions OptionsOf(ParseResult parsed, string? method, Action<string> progress) => new()
    {
        Method = method?.ToLowerInvariant(),
        Seconds = parsed.GetValue(Seconds) ?? Usual.Seconds,
        GridPoints = parsed.GetValue(Grid) ?? Usual.GridPoints,
        Threads = parsed.GetValue(Threads) ?? Usual.Threads,
        Seed = parsed.GetValue(Seed) ?? Usual.Seed,
        Metric = parsed.GetValue(Metric) ?? Usual.Metric,
        Weights = parsed.GetValue(Weights) is { Length: > 0 } weights ? weights : null,
        Generations = parsed.GetValue(Generations),
        Progress = progress,
    };
}
