using Dispatch.Api.Custody;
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

[OpenTo(Role.Teller)]
internal sealed record CountReturn(DayPath Day, string Vehicle, CountBody Body, Caller Caller) : IDayEntry
{
    public Decision Decide(PublishedDay day, Instant now) => TellerRules.Count(day, Vehicle, Body, Stamp.Of(Caller, now));

    internal sealed class Handler(OperationsRecorder recorder) : DayEntryHandler<CountReturn>(recorder);
}
