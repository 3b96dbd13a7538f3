using MassTransit;

namespace Dispatch.Platform.Events;

/// <summary>Who made an event happen, and through what.</summary>
/// <param name="Actor"><c>role:subject</c> for a person, <c>service:name</c> for a service.</param>
internal sealed record Origin(string Actor, string Cause)
{
    /// <summary>A relayed message has the id of the event it tells of, so causes link events across services.</summary>
    public static Origin Message<T>(string service, ConsumeContext<T> context)
        where T : class => new($"service:{service}", $"message:{typeof(T).Name}:{context.MessageId}");

    public static Origin Clock(string service) => new($"service:{service}", "clock");

    public static Origin StartUp(string service) => new($"service:{service}", "start-up");

    public static Origin Event(string service, Guid id) => new($"service:{service}", $"event:{id}");

    /// <summary>The actor without their role.</summary>
    public string Subject() => Actor.Split(':', 2)[^1];
}
