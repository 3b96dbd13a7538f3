using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Domain;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Planning.Repairs;
using Dispatch.Publishing;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>The re-planner against the checker, with no server.</summary>
public sealed class RepairTests
{
    // The digests are release 1.0's. Stored changes were judged so: a better rule or estimate needs a new rules version.
    [Theory]
    [InlineData(400, "UTC", 1, 4, 8, "21266 8236e806c105030c")]
    [InlineData(100, "Europe/London", 3, 28, 0, "5278 6e4be6499aa3b16f")]
    [InlineData(100, "Europe/London", 10, 31, 0, "5316 298770ecf7596ffc")]
    public void Whatever_befalls_an_awkward_day_the_repair_passes_the_checker_as_in_release_1_0(
        int days, string zone, int month, int date, int opens, string digest)
    {
        var (secondTrips, changedUnderWay) = (0, 0);
        List<string> results = [];
        for (int seed = 0; seed < days; seed++)
        {
            var random = new Random(seed);
            var rules = RandomDay.Of(seed, sites: 8, vans: 3, hours: 5, opens, zone, new LocalDate(2027, month, date));
            var day = Published(rules);
            var now = rules.Clock.InstantOf(ClockTime.At(opens)) - Duration.FromMinutes(20);
            for (int turn = 0; turn < 5; turn++)
            {
                now += Duration.FromMinutes(random.Next(50));
                day = day.After(day.Record(Reports(day, rules, now, random)).Events);
                day = day.After(News(day, rules, random).Events);
                var situation = Whereabouts.At(day, rules, now);
                var (changed, unserved) = Mend(
                    rules, situation, [.. day.Unserved], mayWaive: random.Next(4) > 0, TestContext.Current.CancellationToken);

                PlanChecker.CheckChange(rules, situation, changed, unserved).ShouldBeEmpty($"seed {seed}, turn {turn}");
                var plan = ChangedPlan.Of(day, rules, changed, unserved, now, lottery: null).Plan;
                var change = new ChangeProposed(day.State.Version + 1, ChangeKind.Replan, "", "", now, changed, unserved, plan, false);
                day = day.After(day.Record(ChangeRules.Propose(day, change)).Events);
                results.AddRange(situation.Trips.Concat(changed).Select(Golden.Text));
                results.Add($"{plan.Metres} {plan.LossIfKnown} {unserved.Count} {Golden.Text(plan.Waivers)}");
                results.AddRange(day.Log.Trips.SelectMany(log => Findings.Breaches(day, rules, log))
                    .Select(broken => Golden.Text(((RulesBroken)broken).Breaches)));
                results.AddRange(VerdictsOnSpoiled(rules, situation, changed, unserved));
                results.AddRange(ManualMove.Apply(rules, situation, new($"S{1 + (seed % 8)}", $"van-{1 + (turn % 3)}")).Changed
                    .Select(Golden.Text));
                secondTrips += changed.Count(trip => trip.Number > 1);
                changedUnderWay += changed.Count(trip => trip.HasLeft() && trip.FixedLegs < trip.Stops.Count);
            }
        }

        Math.Min(secondTrips, changedUnderWay).ShouldBeGreaterThan(days / 20);
        Golden.Digest(results).ShouldBe(digest);
    }

    [Fact]
    public void A_van_on_the_road_takes_a_collection_but_a_delivery_leaves_from_the_vault()
    {
        var (rules, situation) = OnTheWayToA(new("C", 0, 5));
        DayBuilder.Text(Repaired(rules, situation).ToRoute()).ShouldBe("08:00 A@08:10 C@08:25 B@08:40 08:55");

        (rules, situation) = OnTheWayToA(new("C", 5, 0));
        var second = Repaired(rules, situation);
        (second.Number, second.Load, DayBuilder.Text(second.ToRoute())).ShouldBe((2, 5, "08:50 C@09:00 09:15"));
    }

    [Theory]
    [InlineData(1, "08:00 A@08:10 B@08:25 C@08:40 08:55", "only what it was loaded with")]
    [InlineData(1, "08:00 B@08:10 A@08:25 08:40", "made or under way")]
    [InlineData(1, "08:00 A@08:10 08:25", "neither served nor listed")]
    [InlineData(2, "08:45 C@08:55 09:10", "under 10 minutes to load")]
    [InlineData(2, "08:50 C@08:55 09:10", "cannot arrive before")]
    [InlineData(2, "08:01 C@08:11 08:26", "which is past")]
    [InlineData(2, "08:50 C@09:00 B@09:15 09:30", "planned twice")]
    [InlineData(2, "15:40 C@15:50 16:05", "beyond the vault's hours")]
    public void The_checker_refuses_a_change_that_cannot_be_driven(int number, string route, string cause)
    {
        var (rules, situation) = OnTheWayToA(new("C", 5, 0));
        var trip = Trip.Of(
            DayBuilder.Route(route) with { Trip = number }, site => situation.Consignments.Single(each => each.Site == site).ToDemand());

        PlanChecker.CheckChange(rules, situation, [number == 1 ? trip with { FixedLegs = 1, Load = 20 } : trip], [])
            .ShouldContain(fault => fault.Cause.Contains(cause));
    }

    [Fact]
    public void A_higher_priority_takes_the_place_of_a_lower_but_not_of_a_pin()
    {
        var rules = new DayBuilder { VaultHours = DayBuilder.Hours("08:00", "08:30") }.Site("A").Site("B", priority: 1).Van().Build();
        var trip = Trip.Of(DayBuilder.Route("08:00 A@08:10 08:25"), rules.DemandOf);
        string Unserved(bool pinned) => Mend(
            rules, new(0, [trip with { Stops = [trip.Stops[0] with { Pinned = pinned }] }],
                [.. rules.Demands.Select(demand => Consignment.Of(demand))], [], []),
            [], mayWaive: true, default).Unserved.Single().Site;

        (Unserved(pinned: false), Unserved(pinned: true)).ShouldBe(("A", "B"));
    }

    [Fact]
    public void What_was_given_up_is_tried_again_only_when_a_cancellation_makes_room()
    {
        var rules = new DayBuilder().Site("A").Site("B").Van().Build();
        var trip = Trip.Of(DayBuilder.Route("08:00 A@08:10 08:25"), rules.DemandOf);
        var left = Consignment.Of(rules.Demands[1]);
        int Unserved(Consignment[] wanted) =>
            Mend(rules, new(0, [trip], wanted, [], []), [left], true, default).Unserved.Count;

        (Unserved([.. trip.Consignments(), left]), Unserved([left])).ShouldBe((1, 0));
    }

    [Fact]
    public void A_site_behind_a_closed_link_is_served_by_way_of_one_that_is_placed_after_it()
    {
        var rules = new DayBuilder().Site("A", priority: 1).Site("B").Van().Build();
        var situation = new Situation(0, [], [.. rules.Demands.Select(demand => Consignment.Of(demand))], [], [new("V", "A")]);

        Repaired(rules, situation).Stops.Select(stop => stop.Site).ShouldBe(["B", "A"]);
    }

    private static IEnumerable<string> VerdictsOnSpoiled(
        PlanningDay rules, Situation situation, IReadOnlyList<Trip> changed, IReadOnlyList<Consignment> unserved)
    {
        static Trip Moved(Trip trip, int seconds) => trip with
        {
            Depart = new(trip.Depart.Seconds + seconds),
            Stops = [.. trip.Stops.Select(stop => stop with { Start = new(stop.Start.Seconds + seconds) })],
            Return = new(trip.Return.Seconds + seconds),
        };
        Func<Trip, Trip>[] spoilers =
        [
            trip => Moved(trip, -900),
            trip => Moved(trip, 2400),
            trip => trip with { Return = new(trip.Return.Seconds + 3600) },
            trip => trip with { Stops = [.. trip.Stops.Reverse()] },
            trip => trip with { Stops = [.. trip.Stops.Skip(1)] },
            trip => trip with { Load = trip.Load * 3 },
        ];
        return spoilers.Select(spoil => PlanChecker.CheckChange(rules, situation, [.. changed.Select(spoil)], unserved))
            .Select(faults =>
                string.Join(';', faults.Select(fault => $"{fault.Kind} {fault.Place}").Distinct().Order(StringComparer.Ordinal)));
    }

    private static (PlanningDay, Situation) OnTheWayToA(Demand news)
    {
        var rules = new DayBuilder().Site("A").Site("B").Site("C").Van().Build();
        var trip = Trip.Of(
            DayBuilder.Route("08:00 A@08:10 B@08:25 08:40"), rules.DemandOf) with
        { FixedLegs = 1 };
        return (rules, new(ClockTime.At(8, 5).Seconds, [trip], [.. trip.Consignments(), Consignment.Of(news)], [], []));
    }

    /// <summary>The steps that release 1.0 had.</summary>
    private static Contracts.Repair Mend(
        PlanningDay rules, Situation situation, IReadOnlyList<Consignment> givenUp, bool mayWaive, CancellationToken outOfTime)
    {
        var repaired = new RepairedDay(rules, situation);
        var repairer = new DayRepairer(repaired, givenUp, mayWaive, outOfTime);
        repairer.RepairDamagedTrips();
        repairer.PlaceTheRest();
        return new(repaired.Changed, [.. repaired.Unplaced]);
    }

    private static Trip Repaired(PlanningDay rules, Situation situation) =>
        Mend(rules, situation, [], mayWaive: true, default).Changed.Single();

    internal static PublishedDay Published(PlanningDay rules)
    {
        var morning = new Situation(0, [], [.. rules.Demands.Select(demand => Consignment.Of(demand))], [], []);
        return Published(rules, [.. Mend(rules, morning, [], true, default).Changed.Where(trip => trip.Number == 1)
            .Select(trip => trip.ToRoute())]);
    }

    internal static PublishedDay Published(PlanningDay rules, Route[] routes)
    {
        var plan = DayPlan.Of(rules, routes, UnservedReasons.Explain(rules, routes));
        var drawn = new PlanDrawn(rules.Date, default, 1, "", 0, false, plan, "", null, default);
        var zone = rules.Network.TimeZone;
        var closed = new DayReceived(rules.Date, 1, "", rules.Demands, [], DayTimes.Of(zone, rules.Network.Vault, rules.Date), zone.Id);
        return PublishedDay.Of(new IDayEvent[] { closed, drawn, PlanningRules.Publish(drawn) }.Aggregate((DayState)null, DayState.Fold));
    }

    // Some stops that are due are reported: early, late, failed or short, and now and then one that a later version dropped.
    internal static List<OperationsEvent> Reports(PublishedDay day, PlanningDay rules, Instant now, Random random) =>
    [
        .. Whereabouts.At(day, rules, now).Trips.SelectMany(trip =>
            trip.Stops.Take(trip.FixedLegs).Concat(day.Log.Find(trip.Vehicle, trip.Number).Dropped)
            .Where(stop => day.Clock.InstantOf(stop.Start) < now && random.Next(3) == 0)
            .Select(stop => new CrewReported(trip.Vehicle, trip.Number, random.Next(5) == 0
                ? new(ReportKind.Stop, null, 0) { Site = stop.Site, Failed = "closed" }
                : new(ReportKind.Stop, new ClockTime(stop.Start.Seconds + (60 * random.Next(-5, 40))), 0)
                {
                    Site = stop.Site,
                    Delivered = stop.Deliver() / random.Next(1, 3),
                    Collected = stop.Collect() * random.Next(1, 3),
                }, Version: null))),
    ];

    internal static Dispatch.Platform.Events.Decision News(PublishedDay day, PlanningDay rules, Random random)
    {
        var demand = rules.Demands[random.Next(rules.Demands.Count)];
        var (from, to) = random.GetItems([.. day.Plan.Routes.SelectMany(route => route.Links("V")), ("V", "S1")], 1)[0];
        return random.Next(6) switch
        {
            0 => IncidentRules.Report(day, rules.Network, new(IncidentKind.VanOutOfService, "", Vehicle: $"van-{random.Next(1, 4)}"), ""),
            1 => IncidentRules.Report(day, rules.Network, new(IncidentKind.DemandCancelled, "", demand.Site), ""),
            2 => IncidentRules.Report(day, rules.Network, new(IncidentKind.LinkClosed, "", From: from, To: to), ""),
            3 => EmergencyRules.Post(day, rules.Network, new(demand with { Deliver = 0 }, ""), ""),
            _ => EmergencyRules.Post(day, rules.Network, new(demand with { Priority = random.Next(5) }, ""), ""),
        };
    }
}
