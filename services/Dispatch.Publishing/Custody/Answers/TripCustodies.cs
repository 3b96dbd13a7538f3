using Dispatch.Api.Custody;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Custody.Answers;

/// <summary>What custody adds to a trip, for its crew and for the dispatcher.</summary>
internal static class TripCustodies
{
    /// <summary>All that a phone needs to stop a bag at the wrong door with no signal.</summary>
    /// <remarks>A bag that the crew did not scan at its departure stays listed, so that the crew can correct that report.</remarks>
    public static List<BagView> BagsOf(CustodyDay day, TripLog trip)
    {
        var load = new VaultToCrew(day, trip);
        var sites = trip.ReportableStops().Select(stop => stop.Site).ToHashSet();
        var seals = day.DueOn(trip, day.OnBoard(trip)).Union(day.OnBoard(trip)).Except(load.MissingByTeller);
        var bags = seals.Select(day.Seals.ViewOf).OfType<BagView>();
        return [.. bags.Select(bag => sites.Contains(bag.Site!) ? bag : bag with { Site = null })];
    }

    /// <summary>By the teller and the crew at the vault, and by the crew and the branch at each stop; the earliest first.</summary>
    public static List<Statement> StatementsOf(CustodyDay day, TripLog trip)
    {
        var receipts = day.VisitsOf(trip).Where(visit => visit.Receipt is not null)
            .SelectMany(visit => StatementViews.Of(day.Log.ReceiptsOf(visit.Site, visit.Number)));
        IEnumerable<Statement> all =
        [
            .. StatementViews.Of(day.Log.LoadingsOf(trip.Plan.Key()), day.Seals),
            .. StatementViews.Of(trip, _ => true),
            .. receipts,
            .. StatementViews.Of(day.Log.CountsOf(trip.Plan.Key())),
        ];
        return [.. all.OrderBy(statement => statement.At)];
    }
}
