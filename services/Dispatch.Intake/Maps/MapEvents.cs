using Dispatch.Domain.Reasons;

namespace Dispatch.Intake.Maps;

/// <summary>The network is to take its travel and criteria from this map. It takes the place of any earlier request.</summary>
/// <param name="Map">The hash of the map in the blob store.</param>
/// <param name="Uploaded">The map has just been sent. If not, it is the network's own, and a criterion is new.</param>
internal sealed record MeasuringRequested(string Map, bool Uploaded);

/// <summary>It follows the <see cref="NetworkSet"/> of the result, if that is another network.</summary>
/// <param name="From">The hash of the network that was measured.</param>
internal sealed record NetworkMeasured(string Map, string From);

/// <param name="Failure">Null if someone stopped it.</param>
internal sealed record MeasuringAbandoned(string Map, Reason? Failure);
