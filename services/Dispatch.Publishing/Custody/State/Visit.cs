using Dispatch.Domain.Duties;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Custody.State;

/// <summary>A stop that is planned or reported, with what both its parties say.</summary>
/// <param name="Number">That of its first consignment. It tells a branch nothing of the van, and stays when the stop is moved.</param>
/// <param name="Ordered">Without what another visit has served already.</param>
internal sealed record Visit(TripLog Log, TripStop Stop, int Number, Amounts Ordered, CrewReport? Report, ReceiptGiven? Receipt)
{
    public string Site => Stop.Site;

    public bool IsServed => Report is { Failed: null };

    /// <summary>The branch says that cash changed hands, whatever the crew says.</summary>
    public bool IsConfirmed => Receipt is { Received: > 0 } or { HandedOver: > 0 };

    /// <summary>Something is to change hands, and neither party has spoken.</summary>
    public bool IsAwaited => Report is null && Receipt is null && Ordered != Amounts.None;

    /// <summary>What the site got in the end: the branch's figure, or else the crew's. Null while neither has spoken.</summary>
    public decimal? Given => Receipt?.Received ?? Report?.Delivered;

    /// <summary>What the site handed over, in the same way.</summary>
    public decimal? Taken => Receipt?.HandedOver ?? Report?.Collected;
}

internal static class Visits
{
    /// <summary>Trip by trip, each in the order of its plan.</summary>
    public static List<Visit> Of(PublishedDay day)
    {
        List<Visit> visits = [];
        HashSet<Consignment> served = [];
        foreach (var log in day.Log.Trips)
        {
            foreach (var (stop, report) in log.Outcomes())
            {
                var ordered = report is { Failed: null } ? stop.Consignments.Where(served.Add) : stop.Consignments;
                visits.Add(new(log, stop, NumberOf(log, stop), Amounts.Of(ordered), report, Receipt: null));
            }
        }

        // A demand may have had several stops, as when one van failed and another came. The receipt is for the one that served it.
        var stops = visits.Index().ToLookup(each => (each.Item.Site, each.Item.Number));
        foreach (var receipt in day.State.CustodyLog().Receipts)
        {
            foreach (var (index, visit) in stops[(receipt.Site, receipt.Visit)].OrderBy(each => Doubt(each.Item)).Take(1))
            {
                visits[index] = visit with { Receipt = receipt };
            }
        }

        return visits;
    }

    /// <summary>Among the stops for one demand, the lowest is the likeliest to have served it.</summary>
    public static int Doubt(Visit visit) => visit.Report switch
    {
        { Failed: null } => 0,
        null when visit.Stop.Consignments.Count > 0 => 1,
        _ => 2,
    };

    private static int NumberOf(TripLog log, TripStop stop) =>
        log.BeforeItWasEmptied(stop)?.Consignments.Min(consignment => consignment.Id.Number) ?? 1;
}
