using Dispatch.Domain.Time;

namespace Dispatch.Domain.Risk;

/// <summary>Where and when a robber would wait, and what that robber expects to take. Each robber has only some of the fields.</summary>
internal sealed record RobberTarget(double Take)
{
    /// <summary>The kerb robber's site.</summary>
    public string? Site { get; init; }

    /// <summary>With <see cref="To"/>, the link robber's link.</summary>
    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>With <see cref="Lon"/>, the middle of the street robber's piece.</summary>
    public double? Lat { get; init; }

    public double? Lon { get; init; }

    /// <summary>When the watch begins.</summary>
    public ClockTime? Watch { get; init; }
}

/// <summary>What one robber can expect of a day.</summary>
/// <param name="Weight">The robber's share in the ambush loss.</param>
/// <param name="Loss">The best expected take of one who knows the lottery, but not the draw.</param>
/// <param name="LossIfKnown">The best take of one who knows the drawn plan.</param>
/// <param name="Targets">The likeliest, the richest first.</param>
internal sealed record RobberFigures(Robber Robber, double Weight, double Loss, double LossIfKnown, IReadOnlyList<RobberTarget> Targets)
{
    /// <summary>Proven: no lottery that serves these sites holds this robber to less.</summary>
    public double? Floor { get; init; }
}
