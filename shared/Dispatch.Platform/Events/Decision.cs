using NodaTime;

namespace Dispatch.Platform.Events;

/// <summary>What a pure decision returns: the events to append (none, if it is already so), or why not.</summary>
internal sealed record Decision(IReadOnlyList<object> Events, Refusal? Refusal = null)
{
    public static Decision Nothing { get; } = new([]);

    /// <summary>For each event, who made it happen, where several people's requests are decided together.</summary>
    public IReadOnlyList<Origin>? Origins { get; init; }

    /// <summary>Withholds all of its events from auditors until then, for events that give a secret away only sometimes.</summary>
    public Instant? WithheldUntil { get; init; }

    public static Decision Record(params IReadOnlyList<object> events) => new(events);

    public static implicit operator Decision(Refusal refusal) => new([], refusal);
}
