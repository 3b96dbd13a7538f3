using Dispatch.Studies.Hazmat;

namespace Dispatch.Studies.Tests.Hazmat;

/// <summary>Ten units of hazard 2 go from A to C: by road through B or straight, or by road to B's terminal and on by rail.</summary>
public sealed class HazmatCheckerTests
{
    private static readonly HazmatCase Triangle = new(
        Road: new(1, 0.001), Rail: new(0.5, 0.0005), Budget: 100,
        [new("A", null, null, null), new("B", null, null, new(100, 8, 3, 100, 0.01)), new("C", null, null, null)],
        [new(0, 1, 100, new(10, 10), null), new(1, 2, 200, new(10, 10), new(20, 10)), new(0, 2, 100, new(30, 5), null)],
        [new("S", 0, 2, 10, 2)]);

    private static readonly Leg AToB = new("A", "B", Mode.Road), BToC = new("B", "C", Mode.Road), Direct = new("A", "C", Mode.Road);
    private static readonly Leg ByRail = BToC with { Mode = Mode.Rail };
    private static readonly HazmatPlan Split = Plan(["B"], new(6, [AToB, ByRail]), new(4, [Direct]));

    [Fact]
    public void Objectives_are_those_worked_out_by_hand()
    {
        var verdict = HazmatChecker.Check(Triangle, Split);

        // Cost: 12 × (10 + 3 + 10) + 8 × 30. Edge risks: 12, 24 and 24. The terminal's: 12.
        verdict.Faults.ShouldBeEmpty();
        verdict.Objectives.ShouldBeNear(516, 24, 12);
    }

    [Fact]
    public void Indices_are_those_worked_out_by_hand()
    {
        // Risk per head is 0.12, 0.12, 0.24 and 0.12, against 72 / 500 for everyone. The two paths share nothing.
        double equity = Math.Sqrt(((3 * 0.024 * 0.024) + (0.096 * 0.096)) / 4) / 0.144;
        var (cost, risk, edgeRisk, largest, ei, rei, adi) = HazmatIndices.Of(Triangle, Split);

        new[] { cost, risk, edgeRisk, largest, ei, rei, adi }.ShouldBeNear(516, 72, 60, 24, equity, equity, 1);
    }

    [Fact]
    public void Paths_that_part_only_at_the_terminal_share_most_of_their_risk()
    {
        // A unit's risk is 2 + 4 on both, and 2 more at the terminal on one. The direct edge is unused, which only EI counts.
        var indices = HazmatIndices.Of(Triangle, Plan(["B"], new(6, [AToB, ByRail]), new(4, [AToB, BToC])));

        indices.Adi.ShouldBe(1 - (6.0 / 8), 1e-9);
        indices.Rei.ShouldBeLessThan(indices.Ei);
    }

    [Fact]
    public void Each_broken_rule_is_found()
    {
        HazmatChecker.Check(Triangle, Split with { Terminals = [] }).ShouldFind("transferred at B");
        HazmatChecker.Check(Triangle, Split with { Terminals = ["A", "B"] }).ShouldFind("where none can be built");
        HazmatChecker.Check(Triangle with { Budget = 99 }, Split).ShouldFind("the cost of building");
        HazmatChecker.Check(Triangle, Plan(["B"], new ShipmentPath(10, [AToB, ByRail]))).ShouldFind("transferred at B: 10");
        HazmatChecker.Check(Triangle, Plan([], new ShipmentPath(10, [Direct]))).ShouldFind("the load from A to C");
        HazmatChecker.Check(Triangle, Plan([], new ShipmentPath(5, [Direct]))).ShouldFind("sends 5 of 10");
        HazmatChecker.Check(Triangle, Plan([], new ShipmentPath(10, [AToB]))).ShouldFind("broken path");
        HazmatChecker.Check(Triangle, Plan([], new ShipmentPath(10, [AToB, new("B", "A", Mode.Road), Direct]))).ShouldFind("both ways");
        HazmatChecker.Check(Triangle, Split with { Shipments = [] }).ShouldFind("each shipment once");
    }

    private static HazmatPlan Plan(string[] terminals, params ShipmentPath[] paths) => new(terminals, [new("S", paths)]);
}
