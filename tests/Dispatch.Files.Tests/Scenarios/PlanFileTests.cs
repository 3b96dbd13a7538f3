using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Time;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Json;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class PlanFileTests
{
    private static readonly Route[] Routes =
    [
        new("van-1", ClockTime.At(8), [new("001", new(90_000, SecondPass: true)) { Path = 0, BreakMinutes = 30 }], ClockTime.At(26))
        {
            Trip = 2,
            ReturnPath = 1,
        },
    ];

    internal static DayPlan Full { get; } = new(
        new(2027, 1, 12), 7600, 7000, Routes, [new("002", "shut")],
            [new(SecurityRule.KerbWait) { Vehicle = "van-1", From = "V", To = "001", MissMinutes = 1.5 }])
    {
        Travel = TravelSource.StraightLine,
        Cost = 310.5,
        CheapestCost = 295,
        LossIfKnown = 1.25,
        WorstCaseLoss = 0.1,
        LossFloor = 0.05,
        AmbushLoss = 0.4,
        AmbushLossIfKnown = 1.5,
        KerbLoss = 0.5,
        StreetLoss = 0.3,
        Robbers = [new(Robber.Kerb, 0.6, 0.5, 2, [new(0.5) { Site = "001", Watch = ClockTime.At(9) }]) { Floor = 0.2 }],
        Guarded = new(3) { Lat = 35.7, Lon = 51.4, Watch = ClockTime.At(8) },
        Paths = [new("V", "001", 3800, 400, @"_p~iF~ps|U_ulLnnqC\?"), new("001", "V", 3800, 410, "_p~iF~ps|U_ulLnnqC")],
        Lottery = [new(1, Routes)],
        Attack = [new("V", "001", 1)],
        Front = [new(7600, 0.3, Routes)],
    };

    [Fact]
    public void Every_field_of_a_plan_is_read_back()
    {
        typeof(DayPlan).GetProperties().ShouldAllBe(property => property.GetValue(Full) != null);
        string written = System.Text.Encoding.UTF8.GetString(Bytes(stream => PlanFile.Write(stream, [Full])));

        Spelled(PlanFile.Read(JsonInput.Parse(written)).Single()).ShouldBe(Spelled(Full));
    }

    [Fact]
    public void A_newer_format_is_refused_by_name_and_its_new_fields_are_not() =>
        Faults(() => PlanFile.Read(JsonInput.Parse("""{"formatVersion": 2, "weeks": []}"""))).Single()
            .ShouldStartWith("formatVersion: is 2, but this release reads up to 1");

    [Fact]
    public void A_hand_made_plan_needs_no_figures_and_a_missing_or_extra_day_is_a_fault()
    {
        var scenario = ScenarioFile.Read(Sample("scenario.json"));
        var plan = PlanFile.Read(Sample("hand-made-plan.json")).Single();

        var day = PlanFileChecker.Check(scenario, [plan]).Single();

        day.Faults.ShouldBeEmpty();
        day.Plan.Metres.ShouldBe(3700 + 7600 + 10400 + 2300);
        PlanFileChecker.Check(scenario, [plan with { Date = plan.Date.PlusDays(1) }]).Select(other => other.Faults.Single().Cause)
            .ShouldBe(["is in the scenario, but not in the plan", "is in the plan, but not in the scenario"]);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        var folder = Directory.CreateTempSubdirectory("dispatch-files-");
        string path = Path.Combine(folder.FullName, "plan.json");
        File.WriteAllText(path, "old");

        Should.Throw<IOException>(() => OutputFile.Write(path, stream =>
        {
            stream.WriteByte(1);
            throw new IOException("The disk is full.");
        }));

        File.ReadAllText(folder.GetFiles().Single().FullName).ShouldBe("old");
        Should.Throw<BadInputException>(() => OutputFile.Check(path, [Path.Combine(folder.FullName, ".", "plan.json")]));
        folder.Delete(recursive: true);
    }
}
