using Dispatch.Domain;

namespace Dispatch.Publishing;

/// <summary>The whole day with a change made, and every figure worked out anew.</summary>
/// <param name="NewWaivers">On legs where there is still a choice.</param>
internal sealed record ChangedPlan(DayPlan Plan, IReadOnlyList<Waiver> NewWaivers)
{
    /// <param name="lottery">The one that the day was drawn from, if any.</param>
    public static ChangedPlan Of(
        PublishedDay day, PlanningDay rules, IReadOnlyList<Trip> changed, IReadOnlyList<Consignment> unserved,
        IReadOnlyList<LotteryEntry>? lottery)
    {
        var trips = Trip.Merge([.. day.Log.Trips.Select(log => log.Plan)], changed);
        var walk = PlanWalk.OfTrips(rules, trips);
        List<TripWaiver> waivers = [.. WaiversOfUnchanged(day, walk, changed), .. WaiversOfChanged(day, rules, changed)];
        var plan = new DayPlan(
            day.Date,
            walk.Metres,
            day.Plan.ShortestMetres,
            [.. trips.Where(trip => trip.Stops.Count > 0).Select(trip => trip.ToRoute())],
            [.. unserved.Select(consignment => Explain(day, rules, consignment))],
            [.. waivers.Select(waiver => waiver.Waiver)])
        {
            Travel = day.Plan.Travel,
            LossIfKnown = Loss.IfKnown(rules.Saw, walk.Legs),
            WorstCaseLoss = lottery is null ? null : WorstCase(day, rules, walk, lottery),
        };
        var stillOpen = waivers.Where(waiver => waiver.Trip.HasStopsAhead()).Select(waiver => waiver.Waiver);
        return new(plan, [.. stillOpen.Where(waiver => !Findings.IsWaived(day.Plan, waiver))]);
    }

    // A change chooses a miss on another trip only by visiting the same site.
    private static IEnumerable<TripWaiver> WaiversOfUnchanged(PublishedDay day, PlanWalk wholeDay, IReadOnlyList<Trip> changed)
    {
        var visited = changed.SelectMany(trip => trip.Stops).Select(stop => stop.Site).ToHashSet();
        return wholeDay.TripWaivers
            .Where(miss => changed.All(trip => trip.Key() != miss.Trip.Key()))
            .Select(miss => miss.IsAhead && visited.Contains(miss.Waiver.To!) ? miss : AsWaivedBefore(day.Plan, miss))
            .OfType<TripWaiver>();
    }

    // A second visit is held against the first as it was really made. What a crew has broken stays a breach, not a waiver.
    private static IEnumerable<TripWaiver> WaiversOfChanged(PublishedDay day, PlanningDay rules, IReadOnlyList<Trip> changed)
    {
        var visits = Trip.VisitsOf(Trip.Merge([.. day.Log.Trips.Select(log => log.Driven(day.Clock))], changed));
        return PlanWalk.OfTrips(rules, changed, visits).TripWaivers
            .Select(miss => miss.IsAhead ? miss : AsWaivedBefore(day.Plan, miss))
            .OfType<TripWaiver>();
    }

    // A miss that the change does not choose keeps its waiver, if it had one, but the waiver never grows with it.
    private static TripWaiver? AsWaivedBefore(DayPlan before, TripWaiver miss) => Findings.WaivedMinutes(before, miss.Waiver) is { } waived
        ? miss with { Waiver = miss.Waiver with { MissMinutes = Math.Min(waived, miss.Waiver.MissMinutes) } }
        : null;

    // A link that the draw did not choose was chosen by a person or a rule, and a robber may foresee it: it counts as certain.
    // The others are driven only if this entry is drawn, as before, though perhaps with other cash on board.
    private static double WorstCase(PublishedDay day, PlanningDay rules, PlanWalk changed, IReadOnlyList<LotteryEntry> lottery)
    {
        var drawn = PlanWalk.Of(rules, day.State.Drawn!.Plan.Routes).Legs;
        var entries = lottery.Select(entry => (entry.Probability, PlanWalk.Of(rules, entry.Routes).Legs)).ToList();
        bool IsDrawn(IReadOnlyList<TimedLeg> legs) => TimedLeg.AreAlike(legs, drawn);
        var byChance = drawn.Select(leg => leg.Link).ToHashSet();
        var certain = changed.Legs.Select(leg => leg.Link).Except(byChance).ToHashSet();
        IReadOnlyList<TimedLeg> Chanced(IReadOnlyList<TimedLeg> legs) =>
            [.. (IsDrawn(legs) ? changed.Legs : legs).Where(leg => !certain.Contains(leg.Link))];
        return Loss.WorstCase(rules.Saw, entries.Select(entry => (entry.Probability, Chanced(entry.Legs)))
            .Append((1, [.. changed.Legs.Where(leg => certain.Contains(leg.Link))])));
    }

    private static Unserved Explain(PublishedDay day, PlanningDay rules, Consignment consignment)
    {
        var fromTheStart = day.State.Drawn!.Plan.Unserved.FirstOrDefault(left => left.Site == consignment.Site);
        if (fromTheStart is not null && !consignment.IsEmergency)
        {
            return fromTheStart;
        }

        bool someVanCan = rules.Network.Vehicles.Any(van =>
            !day.Log.VansOut.Contains(van.Id) && van.CashLimit >= Math.Max(consignment.Deliver, consignment.Collect));
        return Unserved.Of(consignment.Site, someVanCan ? WhyUnserved.TooLateInTheDay() : WhyUnserved.NoVanInService());
    }
}
