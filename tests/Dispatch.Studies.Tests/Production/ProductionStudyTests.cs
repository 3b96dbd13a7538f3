using Dispatch.Pareto.Evolution;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Production;
using Dispatch.Studies.Production.Solving;
using Dispatch.Studies.Running;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Tests.Production;

public sealed class ProductionStudyTests
{
    private static readonly StudyKind Study = StudyKind.Production;

    [Fact]
    public void The_reference_case_has_its_known_extremes() =>
        Study.Solve(Case.Open("production-reference"), options: Case.Options with { GridPoints = 2 })
            .ShouldHaveExtremes(least: [1779, 0], first: [1779, 68780.273]);

    [Fact]
    public void Our_search_is_within_one_percent_of_the_exact_cost_at_each_of_its_points()
    {
        var study = ProductionReader.Read(Case.Open("production"));
        using var exact = new LinkModel(study);

        var points = Study.Solve(Case.Open("production"), "search", Case.Options with { GridPoints = 2 }).Points;

        points.Count.ShouldBeGreaterThan(3);
        foreach (double[] point in points)
        {
            double least = exact.Solve(new([1, 0], [double.PositiveInfinity, point[1]]), null, 0, Cutoff.Never).Bound;
            point[0].ShouldBeInRange(least * (1 - 1e-6), 1.01 * least);
        }
    }

    [Theory]
    [InlineData("nsga2")]
    [InlineData("moga")]
    public void The_published_methods_write_sound_plans_and_claim_no_proof(string method)
    {
        var result = Study.Solve(Case.Open("production-reference"), method, Case.Options with { Generations = 150 });

        result.Points[0][0].ShouldBeInRange(1779, 1.5 * 1779);
        result.Points[^1].ShouldBe([4584, 0]);
        result.Front.ShouldAllBe(point => point.Gap == null);
    }

    [Fact]
    public void With_many_customers_one_child_keeps_its_limit_and_dominates_all_that_Nsga2_breeds_under_it()
    {
        var study = Scattered(customers: 30);
        var bred = Nsga2.Run(new RandomKeys(study).Genetics, new() { Generations = 60 }, Cutoff.Never)[0];
        using var breeder = new SupplyBreeder(study);

        var child =
            breeder.Breed(breeder.Idle, breeder.Idle, new([1, 0], [double.PositiveInfinity, bred.Objectives[1] / 2]), new(1), Cutoff.Never);

        var verdict = new ProductionChecker(study).Check(child.Plan.Written(study));
        verdict.Faults.ShouldBeEmpty();
        verdict.Objectives[0].ShouldBeLessThan(bred.Objectives[0]);
        verdict.Objectives[1].ShouldBeLessThanOrEqualTo((bred.Objectives[1] / 2) + 1e-3);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("search")]
    public void Stock_that_the_plant_cannot_keep_is_driven_out_even_in_the_safest_plan(string? method)
    {
        var result = Study.Solve(Case.Open("production", "plant/initial/notes=100"), method, Case.Options with { GridPoints = 2 });

        var first = result.Front[^1].PlanAs<ProductionPlan>().Periods[0];
        first.Routes.SelectMany(route => route.Stops).Sum(stop => stop.Deliver.Values.Sum()).ShouldBe(20, 1e-3);
    }

    [Fact]
    public void Stock_that_fits_the_vehicles_but_not_the_customers_stores_is_named()
    {
        // The customers use no notes and can store none, so only their demand for coins makes room.
        var customers = Enumerable.Range(0, 4)
            .SelectMany(c => new[] { $"customers/{c}/storage=0", $"customers/{c}/initial={{}}", $"customers/{c}/demand/notes=[0, 0]" });

        Study.Refusal(["plant/initial/notes=85", .. customers])
            .ShouldStartWith("plant.initial: is 5 more than plant.storage, and no routes");
    }

    [Theory]
    [InlineData("customers[2].initial: Campus still holds 30 after period 1", "customers/2/initial={\"notes\": 40}")]
    [InlineData("plant.initial: is 420 more than plant.storage, and vehicles and customers can take only 160", "plant/initial/notes=500")]
    [InlineData("customers[0].holdingCost.coins: is missing", "customers/0/holdingCost={\"notes\": 1}")]
    [InlineData("accidentProbability[1][2]: must be a number from 0 to 1", "accidentProbability/1/2=1.5")]
    [InlineData("travelCost: has 1 entry; it needs 5", "travelCost=[[0, 1, 1, 1, 1]]")]
    [InlineData("periods: must be a whole number", "periods=\"two\"")]
    public void A_refusal_names_the_place_and_the_cause(string message, string edit) => Study.Refusal(edit).ShouldContain(message);

    private static ProductionCase Scattered(int customers)
    {
        var (random, store) = (new Random(1), new Store(40, [1, 2], [0, 0]));
        double[][] Links(Func<double> draw) => Table.Of(customers + 1, customers + 1, (a, b) => a == b ? 0 : draw());
        return new(
            3, 100, [new("a", 3, 80, 15), new("b", 5, 120, 14)], 50 * customers, store with { Storage = 500 },
            Table.Of(customers, c => new Customer($"C{c}", store, Table.Of(2, 3, (_, _) => (double)random.Next(25)))),
            new(4, 8 * customers, 20_000), Links(() => random.Next(10, 50)), Links(random.NextDouble));
    }
}
