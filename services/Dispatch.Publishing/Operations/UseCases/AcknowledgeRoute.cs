using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.UseCases;

[OpenTo(Role.Driver)]
internal sealed record AcknowledgeRoute(DayPath Day, string Vehicle, int Trip, int? Version, int? TripVersion, Caller Caller) : IDayEntry
{
    public Decision Decide(PublishedDay day, Instant now) => ReportRules.Acknowledge(day, Vehicle, Trip, Version, now, TripVersion);

    internal sealed class Handler(OperationsRecorder recorder) : DayEntryHandler<AcknowledgeRoute>(recorder);
}
