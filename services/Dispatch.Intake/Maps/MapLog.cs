using Dispatch.Domain.Reasons;

namespace Dispatch.Intake.Maps;

/// <summary>Where the work on a vault's map stands.</summary>
internal sealed record MapLog
{
    public MeasuringRequested? Pending { get; init; }

    /// <summary>Why the last measuring came to nothing.</summary>
    public Reason? Failure { get; init; }

    /// <summary>The hash of the last uploaded map that came into use.</summary>
    public string? Uploaded { get; init; }

    /// <summary>The version that the current network was measured from. No person has changed anything since that one.</summary>
    public string? MeasuredFrom { get; init; }

    public MapLog After(object happened) => happened switch
    {
        NetworkSet => this with { MeasuredFrom = null },
        MeasuringRequested requested => this with { Pending = requested, Failure = null },
        NetworkMeasured measured =>
            new() { Uploaded = Pending is { Uploaded: true } ? measured.Map : Uploaded, MeasuredFrom = measured.From },
        MeasuringAbandoned abandoned => this with { Pending = null, Failure = abandoned.Failure },
        _ => this,
    };
}
