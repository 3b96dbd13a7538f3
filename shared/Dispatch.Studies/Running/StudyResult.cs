using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Formats.Json;
using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Reports;

namespace Dispatch.Studies.Running;

/// <summary>A study's front, every plan of it checked. Its properties are the fields of the result file.</summary>
/// <param name="Recommended">An index of <paramref name="Front"/>.</param>
internal sealed record StudyResult(
    string Study, string Method, double Seconds, IReadOnlyList<StudyObjective> Objectives, int Recommended, IReadOnlyList<FrontPoint> Front)
{
    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; } = Dispatch.Formats.Json.FormatVersion.Current;

    /// <summary>Whether every subproblem of the method was settled, so that more time would add nothing.</summary>
    public bool Complete { get; init; }

    /// <summary>A share of the box around this front alone, so it does not compare one front with another.</summary>
    public double Hypervolume => Dispatch.Pareto.Fronts.Hypervolume.Share(Points, ObjectiveRanges.Of(Points));

    public double Spacing => Dispatch.Pareto.Fronts.Spacing.Of(Points);

    /// <summary>Hazardous goods only: the paper's table of five models.</summary>
    public IReadOnlyList<ComparedModel>? Models { get; init; }

    [JsonIgnore]
    public IReadOnlyList<double[]> Points => [.. Front.Select(point => point.Objectives)];

    internal string Title { get; init; } = "";

    internal string WhyRecommended { get; init; } = "";

    internal Action<Page> DescribeRecommended { get; init; } = _ => { };

    public void WriteJson(Stream stream)
    {
        JsonSerializer.Serialize(stream, this, JsonOutput.Options);
        stream.WriteByte((byte)'\n');
    }

    /// <summary>One HTML file that needs no other, and runs no script.</summary>
    public void WriteReport(Stream stream) => stream.Write(Encoding.UTF8.GetBytes(FrontReport.Of(this)));
}

/// <param name="Ideal">With <paramref name="Nadir"/>, the range by which the recommendation scaled it.</param>
/// <param name="LeastIsProven">Whether no plan at all has less of it than the front's least.</param>
internal sealed record StudyObjective(string Name, double Ideal, double Nadir, bool LeastIsProven);

/// <param name="Gap">
/// The most that any plan under the same limits can gain on this one, as a share of the sum minimised; null if nothing is known.
/// </param>
internal sealed record FrontPoint(double[] Objectives, double? Gap, [property: JsonPropertyOrder(1)] JsonElement Plan)
{
    public bool Proven => Gap <= Subproblem.ProvenGap;
}

internal sealed record ComparedModel(string Name, double[] Objectives, bool Proven, JsonElement Plan);
