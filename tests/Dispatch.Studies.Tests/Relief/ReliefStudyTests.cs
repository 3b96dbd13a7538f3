using Dispatch.Domain.Input;
using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Relief;
using Dispatch.Studies.Relief.Solving;
using Dispatch.Studies.Running;
using Dispatch.Studies.Solving;
using Trip = Dispatch.Studies.Relief.Solving.Trip;

namespace Dispatch.Studies.Tests.Relief;

public sealed class ReliefStudyTests
{
    private static readonly StudyKind Study = StudyKind.Relief;

    private static readonly string[] OneDay =
        ["periods=1", .. Enumerable.Range(0, 3).Select(j => $$"""areas/{{j}}/demand={"medicine": [{{9 - j}}], "water": [2]}""")];

    [Fact]
    public void The_reference_case_has_its_known_extremes() =>
        Study.Solve(Case.Open("relief-reference"), options: Case.Options with { GridPoints = 2 })
            .ShouldHaveExtremes(least: [39845.163, 0, 0], first: [39845.163, 2488, 0.122]);

    [Fact]
    public void The_genetic_search_is_within_one_percent_of_the_reference_and_claims_no_proof()
    {
        using var breeder = new TourBreeder(ReliefReader.Read(Case.Open("relief-reference")));
        using var search = new GeneticSolver<Schedule>(breeder, new(), seed: 1);

        var answer = search.Solve(new([1, 0, 0], [double.PositiveInfinity, 2600, 0.2]), null, double.NegativeInfinity, Cutoff.Never);

        answer.Best.Objectives[0].ShouldBeInRange(39845.16, 1.01 * 39845.163);
        answer.Bound.ShouldBe(double.NegativeInfinity);
    }

    [Fact]
    public void The_global_criterion_is_no_farther_from_the_ideal_than_any_weighted_sum()
    {
        var sums = Study.Solve(Case.Open("relief", OneDay), "weighted-sum");
        foreach (var metric in Enum.GetValues<LpMetric>())
        {
            var result = Study.Solve(Case.Open("relief", OneDay), "global-criterion", Case.Options with { Metric = metric });

            var ranges = new ObjectiveRanges([.. result.Objectives.Select(o => o.Ideal)], [.. result.Objectives.Select(o => o.Nadir)]);
            double Distance(double[] point) => Compromise.Distance(point, ranges, metric);
            Distance(result.Points[result.Recommended]).ShouldBeLessThanOrEqualTo(sums.Points.Min(Distance) + 1e-3);
            result.Complete.ShouldBeTrue();
        }
    }

    [Fact]
    public void The_front_has_its_unfair_plans_even_when_every_extreme_is_fair() =>
        Study.Solve(Case.Open("relief", OneDay)).Points.ShouldContain(point => point[2] == 1);

    [Fact]
    public void An_area_with_a_slow_direct_road_is_served_through_another()
    {
        var input = Case.Open("relief", "minutes/0/3=9000", "minutes/3/0=9000");

        var tours = Study.Solve(input, "exact", Case.Options with { GridPoints = 2 }).Front[0].PlanAs<ReliefPlan>().Tours;

        tours.ShouldContain(tour => tour.Areas.Count == 3 && tour.Areas[1] == "Hill camp");
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("genetic")]
    public void An_area_that_only_a_ring_of_others_leads_to_is_served(string method)
    {
        string areas = string.Join(", ", "ABCD".Select(id => $$$"""{"id": "{{{id}}}", "demand": {"medicine": [1]}}"""));
        var rows = Table.Of(5, 5, (a, b) => b == (a + 1) % 5 ? 50 : 9000).Select(row => $"[{string.Join(", ", row)}]");
        var input = Case.Open("relief", "periods=1", $"areas=[{areas}]", $"minutes=[{string.Join(", ", rows)}]");

        Study.Solve(input, method, Case.Options with { GridPoints = 2 }).Points[0].ShouldBe([0, 250, 0]);
    }

    [Theory]
    [InlineData(150, new[] { 2 })]
    [InlineData(9000, new[] { 1, 2 })]
    public void A_stop_that_gets_nothing_stays_only_as_a_short_cut(int directMinutes, int[] kept)
    {
        var study = ReliefReader.Read(Case.Open("relief", $"minutes/0/3={directMinutes}", "minutes/1/3=9000"));

        var trip = new Trip(0, 0, Tour.Through(study, 0, 1, 2), [0, 0, 0, 0, 0, 0, 4, 5, 6]).WithoutIdleStops(study);

        trip.Tour.Areas.ShouldBe(kept);
        trip.Loads.Length.ShouldBe(3 * kept.Length);
        trip.Loads[^3..].ShouldBe([4, 5, 6]);
    }

    [Fact]
    public void A_drafts_running_estimate_is_that_of_its_trips_after_moves_are_made_and_undone()
    {
        var study = ReliefReader.Read(Case.Open("relief", "vehicles/count=2"));
        var (random, moves) = (new Random(1), new Moves(study));
        WorkingTrips Of(Trip[] trips) => new(study, new(study, new(study), double.PositiveInfinity), trips, random);
        var draft = Of([]);

        for (int step = 0; step < 1000; step++)
        {
            if (draft.Try(moves.Draw(draft, random), 2000) && random.Next(2) == 0)
            {
                draft.Undo();
            }

            draft.Ledger.Total.ShouldBe(Of(draft.Trips).Ledger.Total, 1e-4);
            draft.Minutes.ShouldBe(Trip.MinutesOf(draft.Trips));
            draft.Trips.GroupBy(trip => (trip.Period, trip.Vehicle)).ShouldAllBe(shift => shift.Sum(trip => trip.Tour.Minutes) <= 600);
        }
    }

    [Fact]
    public void With_no_demand_the_one_plan_stays_at_home() =>
        Study.Solve(Case.Open("relief", "areas/0/demand={}", "areas/1/demand={}", "areas/2/demand={}")).Points.ShouldBe([[0, 0, 0]]);

    [Fact]
    public void A_case_too_large_to_list_refuses_the_exact_method()
    {
        string areas = string.Join(", ", Enumerable.Range(0, 13).Select(j => $$$"""{"id": "A{{{j}}}", "demand": {}}"""));
        string minutes = string.Join(", ", Enumerable.Repeat($"[{string.Join(", ", Enumerable.Repeat(10, 14))}]", 14));

        Should.Throw<BadInputException>(() => Study.Solve(Case.Open("relief", $"areas=[{areas}]", $"minutes=[{minutes}]"), "exact"))
            .Message.ShouldContain("13 areas have too many; use genetic");
    }

    [Theory]
    [InlineData("areas[2]: Hill camp cannot be reached: there and back takes 290 minutes", "vehicles/minutesPerPeriod=200")]
    [InlineData("a tour passes no area twice", "minutes=[[0, 9, 9, 999], [9, 0, 9, 9], [9, 9, 0, 999], [999, 9, 999, 0]]")]
    [InlineData("areas[0].demand.water: has 2 entries; it needs 3", "areas/0/demand/water=[1, 2]")]
    [InlineData("areas[0].demand.fuel: is an unknown field", "areas/0/demand/fuel=[1, 2, 3]")]
    [InlineData("areas[1].id: ", "areas/1/id=\"Old town\"")]
    [InlineData("minutes[1]: has 1 entry; it needs 4", "minutes/1=[0]")]
    [InlineData("items[0].latePenalties: must have at least one entry", "items/0/latePenalties=[]")]
    [InlineData("vehicles.kg: must be above 0", "vehicles/kg=0")]
    public void A_refusal_names_the_place_and_the_cause(string message, string edit) => Study.Refusal(edit).ShouldContain(message);
}
