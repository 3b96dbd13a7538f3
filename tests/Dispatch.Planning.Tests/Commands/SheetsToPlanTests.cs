using System.CommandLine;
using Dispatch.App;
using Dispatch.App.Commands;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Planning.Tests;

public sealed class SheetsToPlanTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dispatch-sheets-");
    private readonly StringWriter _said = new();

    public void Dispose()
    {
        _said.Dispose();
        _folder.Delete(recursive: true);
    }

    [Fact]
    public async Task The_sample_sheets_give_checked_plans_one_day_at_a_time()
    {
        string[] sheets =
        [
            "--sites", Sheet("branches.csv"), "--vehicles", Sheet("vans.csv"), "--demands", Sheet("demands.csv"),
            "--vault", "38.7369,-9.1427", "--time-zone", "Europe/Lisbon", "--policy", "shortest", "--iterations", "2000", "--threads", "1",
            "--raises-risk", $"{Sheet("robberies.csv")},weight=2,where=year=2025", "--lowers-risk", Sheet("police.geojson"),
        ];

        await RunAsync(PlanCommand.Create(), [.. sheets, "--date", "2027-01-12", "--out", Out("1.json")]);
        await RunAsync(PlanCommand.Create(), [.. sheets, "--date", "2027-01-13", "--out", Out("2.json"), "--history", Out("1.json"),
            "--save-scenario", Out("s.json"), "--export", Out("routes.csv"), "--export", Out("routes.geojson")]);

        (await RunAsync(CheckCommand.Create(), [Out("s.json"), Out("2.json")])).ShouldBe(ExitCode.Done);
        (await RunAsync(CheckCommand.Create(), [Out("s.json"), Out("1.json")])).ShouldBe(ExitCode.Failed);
        var (scenario, plan) = (ScenarioFile.Read(Out("s.json")), PlanFile.Read(Out("2.json")).Single());
        scenario.Network.Criteria.Select(criterion => (criterion.Name, criterion.Weight, criterion.RaisesRisk))
            .ShouldBe([("robberies", 2, true), ("police", 1, false)]);
        scenario.Network.Criteria.Select(criterion => (criterion.Points.Measure, criterion.Points.RadiusMetres))
            .ShouldBe([(PointMeasure.Count, 250), (PointMeasure.Nearness, 2000)]);
        (scenario.History.Count, plan.Travel, plan.Routes.Sum(route => route.Stops.Count)).ShouldBe((1, TravelSource.StraightLine, 12));
        File.ReadAllLines(Out("routes.csv")).Length.ShouldBe(1 + 12 + (2 * plan.Routes.Count));
        _said.ToString().ShouldContain("straight-line estimate");
    }

    [Fact]
    public async Task Words_of_a_type_column_are_given_a_meaning_and_check_tells_of_unread_hours()
    {
        File.WriteAllText(Out("d.csv"), "site,amount,type\nA,5,Top-up\nB,7,Sweep");
        File.WriteAllText(Out("s.json"), """
            {"timeZone": "UTC", "vault": {"id": "V", "lat": 1, "lon": 1, "hours": "24/7"}, "vehicles": [{"id": "T", "cashLimit": 99}],
             "sites": [{"id": "A", "lat": 1.01, "lon": 1, "hours": "10:00-14:00 (I-V)"},
                       {"id": "B", "lat": 1, "lon": 1.01, "hours": "24/7"}],
             "days": [{"date": "2027-01-12", "demands": [{"site": "A", "deliver": 5}, {"site": "B", "collect": 7}]}]}
            """);
        await RunAsync(PlanCommand.Create(), [Out("s.json"), "--demands", Out("d.csv"), "--date", "2027-01-12", "--out", Out("p.json"),
            "--type", "deliver=top-up", "--type", "collect=sweep", "--policy", "shortest", "--iterations", "10", "--threads", "1"]);
        _said.GetStringBuilder().Clear();

        (await RunAsync(CheckCommand.Create(), [Out("s.json"), Out("p.json")])).ShouldBe(ExitCode.Done);

        _said.ToString().ShouldContain("Warning: sites[0].hours: a remark");
    }

    [Theory]
    [InlineData("--sites a.csv --vault 1,1", "needs a SCENARIO file, or else --vehicles, --demands, --time-zone")]
    [InlineData("s.json --export routes.pdf", "must end in .csv")]
    [InlineData("s.json --demands day.csv --export day.csv", "would be written over")]
    public async Task A_wrong_command_is_refused_before_any_work(string line, string cause) =>
        (await Should.ThrowAsync<BadInputException>(() => RunAsync(PlanCommand.Create(), line.Split(' ')))).Message.ShouldContain(cause);

    private static string Sheet(string name) => Path.Combine(AppContext.BaseDirectory, "sheets", name);

    private string Out(string name) => Path.Combine(_folder.FullName, name);

    private Task<int> RunAsync(Command command, string[] line) => command.Parse(line)
        .InvokeAsync(new() { Output = _said, Error = _said, EnableDefaultExceptionHandler = false }, TestContext.Current.CancellationToken);
}
