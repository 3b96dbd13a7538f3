using Dispatch.Domain.Reasons;

namespace Dispatch.Api.Networks;

internal enum MapState
{
    None,

    /// <summary>Travel and criteria are being worked out. Until that is done, days are planned as before.</summary>
    Measuring,
    Ready,

    /// <summary>The last map that was sent could not be used. The network is as it was before.</summary>
    Failed,
}

/// <param name="Map">The hash of the map in use, which during a measuring is still the earlier one.</param>
internal sealed record MapView(MapState State, string? Map)
{
    public const long MostBytes = 100_000_000;

    /// <summary>How far the measuring has come.</summary>
    public int? Percent { get; init; }

    public Reason? Failure { get; init; }

    /// <summary>What the map in use covers.</summary>
    public MapBounds? Bounds { get; init; }

    /// <summary>Sites that the map in use serves badly or not at all.</summary>
    public IReadOnlyList<Reason> Warnings { get; init; } = [];
}

internal sealed record MapBounds(double South, double West, double North, double East);
