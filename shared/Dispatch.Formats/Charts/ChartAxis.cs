namespace Dispatch.Formats.Charts;

/// <param name="Unit">Shown in brackets after the name.</param>
internal sealed record ChartAxis(string Name, string? Unit = null)
{
    /// <summary>Points at or below zero have no place on such an axis, and are left out.</summary>
    public bool Logarithmic { get; init; }

    public bool FromZero { get; init; }

    internal string Caption => Unit is null ? Name : $"{Name} ({Unit})";
}
