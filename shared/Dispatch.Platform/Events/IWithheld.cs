using NodaTime;

namespace Dispatch.Platform.Events;

/// <summary>An event that would help a robber: no auditor's view shows its payload until the vault has closed for its day.</summary>
internal interface IWithheld
{
    Instant WithheldUntil { get; }
}
