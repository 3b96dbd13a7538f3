using Dispatch.Domain.Input;
using Dispatch.Formats.Json;
using Dispatch.Studies.Hazmat;
using Dispatch.Studies.Production;
using Dispatch.Studies.Relief;

namespace Dispatch.Studies.Running;

/// <summary>The way into a planning study: read an input, search, check every plan, and hand back the front.</summary>
internal sealed class StudyKind
{
    private readonly Func<JsonField, IStudy> _read;

    private StudyKind(string name, string[] methods, Func<JsonField, IStudy> read) => (Name, Methods, _read) = (name, methods, read);

    public static StudyKind Relief { get; } = new(
        "relief", [Method.Exact, Method.Genetic, Method.WeightedSum, Method.GlobalCriterion],
        input => new ReliefStudy(ReliefReader.Read(input)));

    public static StudyKind Hazmat { get; } = new(
        "hazmat", [Method.Augmecon2, Method.WeightedSum, Method.EpsilonConstraint], input => new HazmatStudy(HazmatReader.Read(input)));

    public static StudyKind Production { get; } = new(
        "production", [Method.Exact, Method.Search, Method.Nsga2, Method.Moga], input => new ProductionStudy(ProductionReader.Read(input)));

    public string Name { get; }

    public IReadOnlyList<string> Methods { get; }

    /// <param name="stop">Ends the search early, with the best front so far.</param>
    /// <exception cref="BadInputException">The input or an option is malformed, or the input has no plan.</exception>
    public StudyResult Run(JsonField input, StudyOptions options, CancellationToken stop = default)
    {
        var study = _read(input);
        InputFault[] faults = [.. Faults(options, study.Objectives)];
        return faults.Length > 0 ? throw new BadInputException(faults) : study.Run(Name, options, stop);
    }

    private IEnumerable<InputFault> Faults(StudyOptions options, IReadOnlyList<string> objectives)
    {
        (bool Holds, string Option, string Cause)[] rules =
        [
            (options.Method is null || Methods.Contains(options.Method), "--method",
                $"must be one of {string.Join(", ", Methods)}, not '{options.Method}'"),
            (options.Seconds is > 0 and <= 1e7, "--seconds", "must be above 0, and at most 10000000"),
            (options.Threads is >= 1 and <= 256, "--threads", "must be from 1 to 256"),
            (options.GridPoints is >= 2 and <= 101, "--grid", "must be from 2 to 101"),
            (options.Generations is null or >= 1, "--generations", "must be 1 or more"),
            (options.Generations is null || options.Method is Method.Nsga2 or Method.Moga, "--generations",
                "is only for --method nsga2 and moga"),
            (options.Weights is null || options.Method is Method.WeightedSum, "--weights", "is only for --method weighted-sum"),
            (options.Weights is not { } weights
                || (weights.Count == objectives.Count && weights.All(weight => weight is >= 0 and <= 1e12) && weights.Sum() > 0),
                "--weights", $"needs a number of 0 or more for each of {string.Join(", ", objectives)}; not all 0"),
        ];
        return rules.Where(rule => !rule.Holds).Select(rule => new InputFault(rule.Option, rule.Cause));
    }
}
