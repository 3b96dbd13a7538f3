using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.UseCases;

/// <summary>A crew's report of its departure, a stop or its return. It is taken whatever version the crew was driving.</summary>
[OpenTo(Role.Driver)]
internal sealed record ReportTrip(DayPath Day, string Vehicle, int Trip, int? Version, CrewReport Report, bool Overwrite, Caller Caller)
    : IDayEntry
{
    /// <summary>The branch's agreement to a stop's report, if it gave that on the crew's phone.</summary>
    public Countersign? Countersign { get; init; }

    public Decision Decide(PublishedDay day, Instant now)
    {
        var stamp = Stamp.Of(Caller, now);
        var reported = ReportRules.Report(day, Vehicle, Trip, Version, Report with { Stamp = stamp }, now, Overwrite);
        if (reported.Refusal is not null || Countersign is null or { Code: null, Signature: null })
        {
            return reported;
        }

        var receipt = ReceiptRules.Countersigned(day.After(reported.Events), (Vehicle, Trip), Report, Countersign, stamp);
        return Decision.Record([.. reported.Events, .. receipt.Events]);
    }

    internal sealed class Handler(OperationsRecorder recorder) : DayEntryHandler<ReportTrip>(recorder);
}
