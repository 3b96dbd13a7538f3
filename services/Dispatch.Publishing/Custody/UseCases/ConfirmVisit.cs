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

[OpenTo(Role.Branch)]
internal sealed record ConfirmVisit(DayPath Day, string Site, ReceiptBody Body, Caller Caller) : IDayEntry
{
    public Origin Origin => ReceiptRules.OriginOf(Caller);

    public Decision Decide(PublishedDay day, Instant now) => ReceiptRules.Confirm(day, Site, Body, Stamp.Of(Caller, now));

    internal sealed class Handler(OperationsRecorder recorder) : DayEntryHandler<ConfirmVisit>(recorder);
}
