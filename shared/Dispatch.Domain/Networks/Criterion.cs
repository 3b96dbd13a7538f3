namespace Dispatch.Domain.Networks;

/// <summary>One thing that makes a robbery more or less likely to succeed. It has values either by place or by link.</summary>
internal sealed record Criterion(string Name, double Weight, bool RaisesRisk)
{
    /// <summary>By the id of the vault or a site. A link takes the mean of its ends.</summary>
    public IReadOnlyDictionary<string, double>? Places { get; init; }

    /// <summary>Row by row, in the order of <see cref="Travel"/>.</summary>
    public IReadOnlyList<double>? Links { get; init; }

    /// <summary>With them, a piece of street is measured where it lies. Without, it takes the nearest place's value.</summary>
    public CriterionPoints? Points { get; init; }
}
