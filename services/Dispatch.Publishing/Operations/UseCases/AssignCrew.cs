using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.UseCases;

[OpenTo(Role.Dispatcher)]
internal sealed record AssignCrew(DayPath Day, string Vehicle, int Trip, IReadOnlyList<string> Members, Precondition Seen, Caller Caller)
    : IDayEntry
{
    public Decision Decide(PublishedDay day, Instant now) => ReportRules.AssignCrew(day, Vehicle, Trip, Members, Seen);

    internal sealed class Handler(OperationsRecorder recorder) : DayEntryHandler<AssignCrew>(recorder);
}
