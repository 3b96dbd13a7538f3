using Dispatch.Studies.Relief;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Tests.Relief;

/// <summary>A asks for 10 in period 1, and B for 4 in period 3. There is one period of grace.</summary>
public sealed class ReliefCheckerTests
{
    private static readonly ReliefCase Valley = new(
        4, new(1, 80, 9, 60), [new("rice", 10, 1, 1, [1, 3], 100)],
        [new("A", [[10, 0, 0, 0]]), new("B", [[0, 0, 4, 0]])], [[0, 20, 30], [20, 0, 15], [25, 15, 0]]);

    private static readonly PlannedTour First = new(2, 1, ["A"], 40, [new("A", "rice", 5, 1)]);
    private static readonly PlannedTour Second = new(4, 1, ["A", "B"], 60, [new("A", "rice", 3, 1), new("B", "rice", 4, 3)]);

    [Fact]
    public void Objectives_are_those_worked_out_by_hand()
    {
        var verdict = Check(Valley, First, Second);

        // A is owed 5 after period 2, 5 after period 3, and 2 after period 4 and for good: 5 + 15 + 6 + 200. B is on time.
        verdict.Faults.ShouldBeEmpty();
        verdict.Objectives.ShouldBeNear(226, 100, 0.2);
    }

    [Fact]
    public void Each_broken_rule_is_found()
    {
        Check(Valley, First, Second with { Period = 2 }).ShouldFind("delivers early");
        Check(Valley, First with { Period = 4 }, Second).ShouldFind("the minutes of vehicle 1 in period 4");
        Check(Valley, First with { Vehicle = 2 }, Second).ShouldFind("unknown period, vehicle or area");
        Check(Valley, First with { Areas = ["B"] }, Second).ShouldFind("delivers off its way");
        Check(Valley, First with { Minutes = 39 }, Second).ShouldFind("takes 40 minutes");
        Check(Valley, First, First with { Period = 1 }, Second).ShouldFind("rice to A for period 1: 13");
        Check(Valley, First).ShouldFind("service levels");
        Check(Valley with { Vehicles = new(1, 69, 9, 60) }, First, Second).ShouldFind("the weight");
        Check(Valley with { Vehicles = new(1, 80, 6, 60) }, First, Second).ShouldFind("the volume");
    }

    private static Verdict Check(ReliefCase study, params PlannedTour[] tours) =>
        ReliefChecker.Check(study, new(new Dictionary<string, double> { ["A"] = 0.8, ["B"] = 1 }, tours));
}
