using Dispatch.Pareto.Fronts;

namespace Dispatch.Studies.Running;

internal sealed record StudyOptions
{
    /// <summary>One of <see cref="StudyKind.Methods"/>. Without one, the study is exact as far as the time allows.</summary>
    public string? Method { get; init; }

    /// <summary>The wall-clock budget. A study that has proven its front ends sooner.</summary>
    public double Seconds { get; init; } = 60;

    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, 8);

    public int Seed { get; init; } = 1;

    /// <summary>How many limits the ε-constraint methods try on each objective but the first.</summary>
    public int GridPoints { get; init; } = 11;

    /// <summary>How the recommended plan's distance from the ideal is measured.</summary>
    public LpMetric Metric { get; init; } = LpMetric.L2;

    /// <summary>For the weighted sum: one weight an objective. Without them it tries many.</summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>For NSGA-II and MOGA.</summary>
    public int? Generations { get; init; }

    /// <summary>Is given a line every few seconds, on another thread.</summary>
    public Action<string>? Progress { get; init; }
}
