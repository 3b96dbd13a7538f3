using Dispatch.Domain;

namespace Dispatch.Publishing;

/// <summary>Spells out the lists of a day on the road, of which an event's own line gives only the lengths.</summary>
internal static class OperationsStory
{
    public static IEnumerable<string> Details(object? happened) => (happened switch
    {
        RulesBroken broken => broken.Breaches.Select(Told),
        LateReportFlagged flagged => flagged.Breaches.Select(Told),
        LeftoversOffered offered => offered.Demands.Select(demand => $"{demand.Site} is left over, at priority {demand.Priority}"),
        ChangeProposed change => change.Unserved.Select(consignment => $"{consignment.Site} is unserved"),
        CrewAssigned crew => crew.Members,
        CrewReported { Report.Seals: { } seals } => seals.Select(seal => $"seal {seal}"),
        ReportCorrected { Report.Seals: { } seals } => seals.Select(seal => $"seal {seal}"),
        _ => [],
    }).Select(line => "    " + string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter)));

    private static string Told(Waiver breach) =>
        $"{breach.Vehicle} breaks {DomainJson.NameOf(breach.Rule)} from {breach.From} to {breach.To}";
}
