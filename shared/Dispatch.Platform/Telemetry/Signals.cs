using System.Diagnostics;
using System.Diagnostics.Metrics;
using Dispatch.Platform.Bus;
using NodaTime.Text;

namespace Dispatch.Platform.Telemetry;

/// <summary>Dispatch's own spans and counters. They name vaults, dates and kinds of event, and never a site or an amount.</summary>
internal static class Signals
{
    public const string Name = "Dispatch";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly Counter<long> Events = Meter.CreateCounter<long>("dispatch.events", description: "Events committed");
    private static readonly Counter<long> Parked = Meter.CreateCounter<long>("dispatch.parked", description: "Messages parked");

    /// <summary>Carries on the trace in which an event was recorded, however much later and in whichever process.</summary>
    public static Activity? Resume(string name, string? traceParent) => Source.StartActivity(name, ActivityKind.Internal, traceParent);

    /// <summary>Marks the current span with the day that a message is about, so that one search finds all of a day's traces.</summary>
    public static void TagDay(object message)
    {
        if (Activity.Current is { IsAllDataRequested: true } span && MessageSubject.DateOf(message) is { } date)
        {
            span.SetTag("dispatch.vault", MessageSubject.VaultOf(message)).SetTag("dispatch.date", LocalDatePattern.Iso.Format(date));
        }
    }

    public static void CountEvent(string service, string type) =>
        Events.Add(1, new("dispatch.service", service), new("dispatch.event", type));

    public static void CountParked(string queue) => Parked.Add(1, new KeyValuePair<string, object?>("dispatch.queue", queue));
}
