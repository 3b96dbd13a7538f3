using Dispatch.Api.Custody;
using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Duties;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Custody.Decisions;

/// <summary>Packing needs no plan: a vault may start as soon as the day is closed.</summary>
internal static class PackingRules
{
    public static bool IsOpenToPacking(DayState day) => day.IsClosed() && day.Status != DayStatus.Cancelled;

    /// <summary>What the day is to take to its sites, or has taken.</summary>
    public static IEnumerable<Consignment> ToPack(DayState day) => PublishedDay.Of(day) is { } published
        ? LeftoverRules.ServedOrOnTheWay(published).Distinct()
        : day.Closed.Demands.Select(demand => Consignment.Of(demand));

    public static Decision Pack(DayState day, string site, IReadOnlyList<Bag> bags, int? seen, Stamp stamp, LabelSeries? series)
    {
        var custody = day.CustodyLog();
        var earlier = custody.BagsOf(site);
        var seals = new SealBook(custody);
        if (!IsOpenToPacking(day))
        {
            return Refusal.Conflict(WhyNotTaken.NothingToPack());
        }

        if (!Wanted(day, site).Any() && custody.PackingOf(site) is null)
        {
            return Refusal.NotFound(WhyRefused.NoDemand(site));
        }

        if (bags.FirstOrDefault(bag => seals.SiteOf(bag.Seal) is { } other && other != site) is { } taken)
        {
            return Refusal.Conflict(WhyNotTaken.SealInUse(taken.Seal, seals.SiteOf(taken.Seal)!));
        }

        // A bag that is on a van has left the teller's table, so a list for a second visit need not name it again.
        var loaded = Loaded(day, site).Select(each => each.Bag).ExceptBy(bags.Select(KeyOf), KeyOf).ToList();
        var listed = bags.Select(bag => bag with { Sscc = earlier.FirstOrDefault(old => KeyOf(old) == KeyOf(bag))?.Sscc });
        List<Bag> all = [.. loaded, .. listed];
        if (custody.PackingOf(site) is { } standing && standing.Bags.ToHashSet().SetEquals(all))
        {
            return Decision.Nothing;
        }

        if (Revisions.Refuse(custody.Packings.Count(packing => packing.Site == site), seen) is { } refusal)
        {
            return refusal;
        }

        List<Bag> labelled = [];
        foreach (var bag in all)
        {
            bool needsNumber = bag.Sscc is null && !loaded.Contains(bag);
            labelled.Add(needsNumber ? bag with { Sscc = series?.NextSscc() } : bag);
            series = needsNumber && series is not null ? series with { Issued = series.Issued + 1 } : series;
        }

        return Decision.Record(new BagsPacked(site, labelled, Ordered(day, site, all.Sum(bag => bag.Amount)), stamp).On(day));
    }

    /// <summary>What a site's bags must hold. Where that can be read in several ways, it is the one that they do hold.</summary>
    public static decimal Ordered(DayState day, string site, decimal packed)
    {
        decimal due = ToPack(day).Where(each => each.Site == site).Sum(each => each.Deliver);
        decimal wanted = Wanted(day, site).Sum(each => each.Deliver);
        decimal inFailedVans = Loaded(day, site).Where(each => !Delivers(each.Trip, site)).Sum(each => each.Bag.Amount);
        decimal stillInVault = (day.Operations?.Trips ?? []).Where(trip => !trip.HasSetOut())
            .Sum(trip => trip.Plan.StopAt(site)?.Deliver() ?? 0);
        decimal[] readings = [due, wanted, due + inFailedVans, stillInVault];
        if (packed > 0 && readings.Contains(packed))
        {
            return packed;
        }

        // The bags of a site that no van serves may stay packed, or be emptied.
        return due > 0 || packed == 0 ? due : wanted;
    }

    private static string KeyOf(Bag bag) => SealCodes.KeyOf(bag.Seal);

    private static IEnumerable<Consignment> Wanted(DayState day, string site) =>
        (PublishedDay.Of(day)?.Consignments ?? ToPack(day)).Where(each => each.Site == site);

    private static bool Delivers(TripLog trip, string site) =>
        trip.Outcomes().Any(outcome => outcome.Stop.Site == site && outcome.Stop.Deliver() > 0 && outcome.Report?.Failed is null);

    /// <summary>The site's bags that went out on a van.</summary>
    private static List<(Bag Bag, TripLog Trip)> Loaded(DayState state, string site)
    {
        if (PublishedDay.Of(state) is not { } published || state.CustodyLog().PackingOf(site) is null)
        {
            return [];
        }

        var day = new CustodyDay(published);
        var gone =
            from trip in published.Log.Trips
            where trip.HasSetOut()
            from bag in day.BagsOf(site).IntersectBy(day.OnBoard(trip), each => each.Seal)
            select (bag, trip);
        return [.. gone.DistinctBy(each => each.bag)];
    }
}
