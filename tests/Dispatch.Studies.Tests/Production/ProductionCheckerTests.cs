using Dispatch.Studies.Production;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Tests.Production;

/// <summary>In one period A needs 4 and B needs 6. The plant makes 12, keeps 3, and sends 5 to A and 4 to B; B buys 2.</summary>
public sealed class ProductionCheckerTests
{
    private static readonly ProductionCase Town = new(
        1, 10, [new("cash", 2, 30, 9)], 12, new(3, [1], [0]), [new("A", new(1, [2], [0]), [[4]]), new("B", new(0, [2], [0]), [[6]])],
        new(1, 9, 100), [[0, 5, 6], [5, 0, 7], [8, 7, 0]], [[0, 0.1, 0.9], [0.9, 0, 0.2], [0.3, 0.9, 0]]);

    private static readonly PlannedRoute Round = new(1, [new("A", Cash(5)), new("B", Cash(4))]);
    private static readonly PeriodPlan Period =
        new(1, Cash(12), [Round], new Dictionary<string, IReadOnlyDictionary<string, double>> { ["B"] = Cash(2) });

    [Fact]
    public void Objectives_are_those_worked_out_by_hand()
    {
        var verdict = Check(Town, Period);

        // Cost: 24 + 30 made, 18 bought, 3 + 2 held, 20 driven. Loss: 0.1 × 190 + 0.2 × 140 + 0.3 × 100.
        verdict.Faults.ShouldBeEmpty();
        verdict.Objectives.ShouldBeNear(97, 77);
    }

    [Fact]
    public void Each_broken_rule_is_found()
    {
        Check(Town with { Capacity = 11 }, Period).ShouldFind("production in period 1");
        Check(Town with { Plant = new(2, [1], [0]) }, Period).ShouldFind("the stock of the plant");
        Check(Town with { Vehicles = new(1, 8, 100) }, Period).ShouldFind("the load of vehicle 1");
        Check(Town, Period with { Produced = Cash(8) }).ShouldFind("the plant is short of cash");
        Check(Town, Period with { Routes = [] }).ShouldFind("A is short of cash");
        Check(Town, Period with { Routes = [Round, new(1, [])] }).ShouldFind("or one twice");
        Check(Town, Period with { Routes = [new(1, [.. Round.Stops, new("A", Cash(0))])] }).ShouldFind("visits a customer twice");
        Check(Town, Period with { Produced = Cash(-1) }).ShouldFind("negative amount");
        Check(Town, Period with { Period = 2 }).ShouldFind("periods are not 1 to the last");
    }

    private static Dictionary<string, double> Cash(double amount) => new() { ["cash"] = amount };

    private static Verdict Check(ProductionCase study, PeriodPlan period) => new ProductionChecker(study).Check(new([period]));
}
