using Dispatch.Api.Custody;
using Dispatch.Domain;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Custody.Answers;

/// <summary>Everything is sorted by its id, so that no list gives away an order of stops or of departures.</summary>
internal static class TellerDays
{
    public static TellerDay Of(Network network, DayState day, Instant now)
    {
        var published = PublishedDay.Of(day);
        var custody = day.CustodyLog();
        var closed = day.Closed.Demands.ToDictionary(demand => demand.Site);
        Demand OrderOf(Consignment consignment) =>
            consignment.IsEmergency ? published!.OrderOf(consignment) : closed.GetValueOrDefault(consignment.Site, consignment.ToDemand());

        var orders = PackingRules.ToPack(day).Where(each => each.Deliver > 0).Select(OrderOf).ToLookup(order => order.Site);
        var packings = custody.Packings.ToLookup(packing => packing.Site);
        SitePacking PackingOf(string id)
        {
            var site = network.SiteOf(id);
            var bags = packings[id].LastOrDefault()?.Bags ?? [];
            decimal due = orders[id].Sum(order => order.Deliver);
            decimal packed = bags.Sum(bag => bag.Amount);
            decimal ordered = packed == 0 || packed == due ? due : PackingRules.Ordered(day, id, packed);
            return new(
                id, site?.Name, site?.Address, ordered, PickList(orders[id], network.Money),
                [.. orders[id].Select(order => order.Reference).OfType<string>()],
                [.. orders[id].Select(order => order.Note).OfType<string>()],
                [.. bags.Select(bag => new BagView(bag.Seal, bag.Amount, id, bag.Sscc))], StatementViews.Of(packings[id]));
        }

        var sites = orders.Select(ofSite => ofSite.Key).Union(packings.Select(ofSite => ofSite.Key)).Order(StringComparer.Ordinal);
        return new(
            day.Date, Closed: true, network.Money.Currency, PickList(orders.SelectMany(ofSite => ofSite), network.Money),
            [.. sites.Select(PackingOf)], published is null ? [] : VansOf(new CustodyDay(published), now));
    }

    private static List<PickLine> PickList(IEnumerable<Demand> orders, Money money)
    {
        var lines = orders.SelectMany(order => order.LinesOf(LineKind.Deliver))
            .Select(line => line with { Currency = line.Currency ?? money.Currency });
        return
        [
            .. OrderLine.Merged(lines)
                .OrderBy(line => line.Currency != money.Currency).ThenBy(line => line.Currency, StringComparer.Ordinal)
                .ThenBy(line => line.Coin).ThenByDescending(line => line.Denomination)
                .Select(line => new PickLine(line.Currency, line.Denomination, line.Coin, line.Count, line.Total())),
        ];
    }

    private static List<TellerTrip> VansOf(CustodyDay day, Instant now) =>
    [
        .. day.Day.Log.Trips.Where(trip => TellerRules.IsShown(day.Day, trip, now))
            .OrderBy(trip => trip.Plan.Vehicle, StringComparer.Ordinal).ThenBy(trip => trip.Plan.Number)
            .Select(trip => VanOf(day, trip)),
    ];

    private static TellerTrip VanOf(CustodyDay day, TripLog trip)
    {
        var due = day.DueOn(trip, day.OnBoard(trip)).Select(day.Seals.ViewOf).OfType<BagView>().ToList();
        var unpacked = trip.Plan.Stops.Where(stop => stop.Deliver() > 0).Select(stop => stop.Site).Except(due.Select(bag => bag.Site!));
        return new(
            trip.Plan.Vehicle, trip.Plan.Number, trip.Plan.IsCalledOff(), trip.Crew, due, [.. unpacked.Order(StringComparer.Ordinal)],
            StatementViews.Of(day.Log.LoadingsOf(trip.Plan.Key()), day.Seals), StatementViews.Of(day.Log.CountsOf(trip.Plan.Key())));
    }
}
