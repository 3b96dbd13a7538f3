using System.CommandLine;
using Dispatch.Domain.Lotteries;
using Dispatch.Formats.Instances;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Benchmarks;

/// <summary>One line of the table that is printed.</summary>
internal sealed record MethodRow(string Case, string Measure, string Method, string Theirs, string Ours)
{
    public override string ToString() => $"| {Case} | {Measure} | {Method} | {Theirs} | {Ours} |";
}

/// <summary>Our search beside each published method, at equal time on one thread.</summary>
internal static class MethodsBenchmark
{
    public static Command Command()
    {
        var city = Scenario("--city", "A scenario, for violations, kilometres and loss");
        var distance = Instances("--distance", "Solomon instances, for each class's mean distance");
        var oneDay = Scenario("--one-day", "A scenario to cut one-day cases from, for the exact model");
        var cases = new Option<int>("--cases") { Description = "How many to cut", DefaultValueFactory = _ => 20 };
        var losses = new Option<DirectoryInfo>("--losses") { Description = "Gets the one-day cases ours loses" }.AcceptExistingOnly();
        var seconds = new Option<double>("--seconds") { Description = "For each day or instance", DefaultValueFactory = _ => 2 };
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 1 };
        var command = new Command("methods", "Compares our search with the published methods, and prints a Markdown table.")
        {
            city, distance, oneDay, cases, losses, seconds, seed,
        };
        command.SetAction(parsed =>
        {
            var budget = new PlanningBudget(parsed.GetValue(seconds), Seed: parsed.GetValue(seed));
            IEnumerable<MethodRow>[] parts =
            [
                parsed.GetValue(city) is { } whole ? CityComparison.Rows(NameOf(whole), ScenarioFile.Read(whole.FullName), budget) : [],
                SolomonComparison.Distances(Read(distance), budget),
                parsed.GetValue(oneDay) is { } daily
                    ? ExactComparison.OneDay(ScenarioFile.Read(daily.FullName), parsed.GetValue(cases), budget, parsed.GetValue(losses))
                    : [],
            ];
            Console.WriteLine("| Case | Measure | Method | Theirs | Ours |\n| --- | --- | --- | ---: | ---: |");
            foreach (var row in parts.SelectMany(rows => rows))
            {
                Console.WriteLine(row);
            }

            List<(string Name, Instance Instance)> Read(Option<FileInfo[]> files) =>
                [.. (parsed.GetValue(files) ?? []).Select(file => (NameOf(file), InstanceFile.Read(file.FullName)))];
        });
        return command;
    }

    /// <summary>Lets a genetic algorithm use all its time, rather than stop at its paper's number of generations.</summary>
    public static PlanningBudget ByTheClock(this PlanningBudget budget) => budget with { Iterations = long.MaxValue };

    private static string NameOf(FileInfo file) => Path.GetFileNameWithoutExtension(file.Name);

    private static Option<FileInfo> Scenario(string name, string description) =>
        new Option<FileInfo>(name) { Description = description }.AcceptExistingOnly();

    private static Option<FileInfo[]> Instances(string name, string description) =>
        new Option<FileInfo[]>(name) { Description = description, AllowMultipleArgumentsPerToken = true }.AcceptExistingOnly();
}
