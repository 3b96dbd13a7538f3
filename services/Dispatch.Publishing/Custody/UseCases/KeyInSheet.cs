using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Custody.UseCases;

[OpenTo(Role.Dispatcher)]
internal sealed record KeyInSheet(DayPath Day, string Vehicle, int Trip, IReadOnlyList<CrewReport> Reports, Caller Caller) : IDayEntry
{
    public Decision Decide(PublishedDay day, Instant now) => PaperSheetRules.KeyIn(day, Vehicle, Trip, Reports, Stamp.Of(Caller, now));

    internal sealed class Handler(OperationsRecorder recorder) : DayEntryHandler<KeyInSheet>(recorder);
}
