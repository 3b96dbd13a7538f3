using System.CommandLine;
using System.Xml.Linq;
using Dispatch.App;
using Dispatch.App.Analyses;
using Dispatch.App.Commands;
using Dispatch.App.Samples;
using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;
using Dispatch.Pareto.Fronts;
using Dispatch.Planning.Analyses;

namespace Dispatch.Planning.Tests;

public sealed class PlanningCommandsTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dispatch-planning-");
    private readonly StringWriter _output = new();
    private readonly StringWriter _progress = new();
    private readonly Scenario _sample = SampleCity.Plain();

    private string Result => Path.Combine(_folder.FullName, "result");

    private Scenario FirstDay => _sample with { Days = [_sample.Days[0]] };

    public void Dispose()
    {
        _output.Dispose();
        _progress.Dispose();
        _folder.Delete(recursive: true);
    }

    [Fact]
    public async Task The_sample_week_needs_no_waiver_and_its_lottery_cuts_the_loss_to_a_quarter()
    {
        var week = SampleCity.Create();

        (await Run(PlanCommand.Create(), week, "--iterations", "100000", "--threads", "1", "--out", Result)).ShouldBe(ExitCode.Done);

        var days = PlanFile.Read(Result);
        PlanFileChecker.Check(week, days).SelectMany(day => day.Faults).ShouldBeEmpty();
        days.Count.ShouldBe(5);
        days.ShouldAllBe(day => day.Cost > 0 && day.Routes.Any(route => route.Trip > 1));
        days.ShouldAllBe(day => day.Unserved.Count == 0 && day.Waivers.Count == 0 && day.AmbushLoss <= day.AmbushLossIfKnown / 4);
        _progress.ToString().ShouldContain("Ambush loss");
        _progress.ToString().ShouldNotContain("\e");
    }

    [Theory]
    [InlineData("l1", LpMetric.L1)]
    [InlineData("L2", LpMetric.L2)]
    [InlineData("l-infinity", LpMetric.LInfinity)]
    internal async Task A_compromise_is_the_front_s_point_nearest_the_ideal(string word, LpMetric metric)
    {
        await Run(PlanCommand.Create(), FirstDay, "--policy", "compromise", "--metric", word, "--iterations", "40000", "--threads", "1",
            "--out", Result);

        var day = PlanFile.Read(Result).ShouldHaveSingleItem();
        PlanFileChecker.Check(FirstDay, [day]).SelectMany(one => one.Faults).ShouldBeEmpty();
        day.Front.Count.ShouldBeGreaterThanOrEqualTo(10);
        day.Metres.ShouldBe(
            day.Front[Compromise.Nearest([.. day.Front.Select(point => new[] { point.Metres, point.Risk })], metric)].Metres);
    }

    [Fact]
    public async Task The_same_seed_gives_the_same_file_and_another_seed_does_not()
    {
        async Task<string> Plan(string seed)
        {
            await Run(PlanCommand.Create(), FirstDay, "--iterations", "3000", "--threads", "2", "--seed", seed, "--out", Result);
            return await File.ReadAllTextAsync(Result);
        }

        string first = await Plan("7");
        (await Plan("7")).ShouldBe(first);
        (await Plan("8")).ShouldNotBe(first);
    }

    [Fact]
    public async Task Every_bad_limit_is_named_at_once()
    {
        var refusal = await Should.ThrowAsync<BadInputException>(
            Run(PlanCommand.Create(), FirstDay, "--seconds", "NaN", "--iterations", "0", "--threads", "-1"));

        refusal.Faults.Select(fault => fault.Place).ShouldBe(["--seconds", "--iterations", "--threads"]);
    }

    [Fact]
    public void A_larger_detour_buys_a_lower_loss()
    {
        var day = StudiedDay.Of(_sample, date: null);

        var curve = DetourCurve.Trace(day, [20, 0, 5], new(null, Iterations: 30_000), _ => { }, CancellationToken.None);

        curve.Select(point => point.DetourPercent).ShouldBe([0, 5, 20]);
        curve.Select(point => point.AmbushLoss).ShouldBeInOrder(SortDirection.Descending);
        curve[^1].AmbushLoss.ShouldBeInRange(curve[^1].AmbushFloor, 0.7 * curve[0].AmbushLoss);
        curve[^1].MeanMetres.ShouldBeInRange(curve[0].MeanMetres, (1.2 * curve[0].MeanMetres) + 1);
    }

    [Fact]
    public async Task The_detour_command_prints_a_row_for_each_budget_and_draws_them()
    {
        await Run(DetourCommand.Create(), FirstDay, "--iterations", "1000", "--threads", "1", "--out", Result);

        _output.ToString().Split('\n')[1..7].Select(row => row.Split(' ')[0]).ShouldBe(["0%", "2%", "5%", "10%", "20%", "40%"]);
        XDocument.Load(Result).Root.Name.LocalName.ShouldBe("svg");
    }

    [Fact]
    public async Task With_no_detour_the_warning_names_that_rule_and_not_the_time()
    {
        var network = _sample.Network with { Rules = _sample.Network.Rules with { DetourPercent = 0 } };

        await Run(PlanCommand.Create(), FirstDay with { Network = network }, "--iterations", "500", "--threads", "1", "--out", Result);

        _progress.ToString().ShouldContain("Warning: detourPercent is 0");
        _progress.ToString().ShouldNotContain("too little time");
    }

    [Fact]
    public async Task A_thin_lottery_is_warned_of()
    {
        await Run(PlanCommand.Create(), FirstDay, "--iterations", "500", "--threads", "1", "--out", Result);

        _progress.ToString().ShouldContain("Warning: the lottery of 2027-01-04 is thin");
        _progress.ToString().ShouldContain("ambush loss about");
    }

    [Fact]
    public async Task The_watch_command_gives_its_verdict()
    {
        await Run(WatchCommand.Create(), FirstDay, "--days", "1", "--iterations", "500", "--threads", "1");

        _output.ToString().ShouldContain("The real takes bear the reported losses out.");
    }

    [Fact]
    public async Task The_saw_command_explains_a_link_and_refuses_an_unknown_place()
    {
        await Run(SawCommand.Create(), FirstDay, "V", "BR-001");
        var refusal = await Should.ThrowAsync<BadInputException>(Run(SawCommand.Create(), FirstDay, "V", "nowhere"));

        _output.ToString().ShouldContain("police stations");
        refusal.Message.ShouldBe("TO: 'nowhere' is neither the vault nor a site");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Users_text_cannot_steer_the_terminal(bool rich)
    {
        new Screen(_output, rich).Table(["Name"], [["[red]\e]0;x"]]);

        _output.ToString().ShouldContain("[red]?]0;x");
    }

    private Task<int> Run(Command command, Scenario scenario, params string[] arguments)
    {
        string path = Path.Combine(_folder.FullName, "scenario.json");
        OutputFile.Write(path, stream => ScenarioFile.Write(stream, scenario));
        return command.Parse([path, .. arguments]).InvokeAsync(
            new() { Output = _output, Error = _progress, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }
}
