using Dispatch.Api.Custody;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Custody.State;

/// <summary>The handover that a difference is about: who had the cash, and all that they said of it.</summary>
internal sealed class Handover(DayState day, Difference about)
{
    private readonly CustodyLog _custody = day.CustodyLog();

    private IEnumerable<TripLog> Trips => (day.Operations?.Trips ?? []).Where(trip => about switch
    {
        { Kind: DiscrepancyKind.Packing } => false,
        { Site: { } site } => trip.Outcomes().Any(outcome => outcome.Stop.Site == site),
        _ => trip.Plan.Key() == (about.Vehicle, about.Trip),
    });

    /// <summary>Whoever packed, loaded, carried, received, counted or keyed in the cash in question.</summary>
    public bool HasParty(string person)
    {
        var trips = Trips.ToList();
        var sites = about.Site is { } site ? [site] : trips.SelectMany(trip => trip.Outcomes()).Select(each => each.Stop.Site).ToHashSet();
        IEnumerable<string?> parties =
        [
            .. _custody.Packings.Where(packing => sites.Contains(packing.Site)).Select(packing => packing.Stamp.By),
            .. _custody.Receipts.Where(receipt => sites.Contains(receipt.Site)).Select(receipt => receipt.Stamp.By),
            .. trips.SelectMany(trip => _custody.LoadingsOf(trip.Plan.Key())).Select(loading => loading.Stamp.By),
            .. trips.SelectMany(trip => _custody.CountsOf(trip.Plan.Key())).Select(count => count.Stamp.By),
            .. trips.SelectMany(trip => trip.Reports).Select(report => report.Stamp?.By),
            .. trips.SelectMany(trip => trip.Crew),
        ];
        return parties.Contains(person, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The earliest first.</summary>
    public List<Statement> Statements()
    {
        var statements = about.Site is { } site ? AtSite(site) : Trips.SelectMany(AtVault);
        return [.. statements.OrderBy(statement => statement.At)];
    }

    private IEnumerable<Statement> AtSite(string site) =>
    [
        .. StatementViews.Of(_custody.Packings.Where(packing => packing.Site == site)),
        .. Trips.SelectMany(trip => StatementViews.Of(trip, report => report.Site == site)),
        .. about.Visit is { } visit ? StatementViews.Of(_custody.ReceiptsOf(site, visit)) : [],
    ];

    // What is due back follows from every stop, so a correction of any of them bears on the return.
    private IEnumerable<Statement> AtVault(TripLog trip)
    {
        bool isReturn = about.Kind == DiscrepancyKind.Return;
        return
        [
            .. StatementViews.Of(_custody.LoadingsOf(trip.Plan.Key()), new SealBook(_custody)),
            .. StatementViews.Of(trip, report => isReturn || report.Kind == ReportKind.Departure),
            .. isReturn ? StatementViews.Of(_custody.CountsOf(trip.Plan.Key())) : [],
        ];
    }
}
