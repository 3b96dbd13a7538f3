using System.CommandLine;
using System.Text;
using System.Xml.Linq;
using Dispatch.App.Commands;
using Dispatch.Domain.Input;

namespace Dispatch.Planning.Tests;

public sealed class MachineCommandTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dispatch-machines-");
    private readonly StringWriter _output = new();

    private string Result => Path.Combine(_folder.FullName, "result");

    public void Dispose()
    {
        _output.Dispose();
        _folder.Delete(recursive: true);
    }

    [Fact]
    public async Task A_forecast_has_its_header_and_a_line_for_each_site_and_day_after_the_last()
    {
        await RunAsync(ForecastCommand.Create(), "--days", "3", "--out", Result);

        string[] lines = Encoding.UTF8.GetString(File.ReadAllBytes(Result)).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        lines[0].ShouldBe("site,date,mean,p10,p50,p90");
        lines.Skip(1).Select(line => line[..13]).Take(4).ShouldBe(["M0,2025-04-28", "M0,2025-04-29", "M0,2025-04-30", "M1,2025-04-28"]);
        lines.Length.ShouldBe(1 + (4 * 3));
        (await Should.ThrowAsync<BadInputException>(() => RunAsync(ForecastCommand.Create(), "--days", "0")))
            .Message.ShouldContain("--days");
    }

    [Fact]
    public async Task A_trial_compares_three_ways_in_a_table_and_a_chart()
    {
        await RunAsync(TrialCommand.Create(), "--days", "35", "--chart", Result);

        string[] ways = ["Proposed orders", "Best weekly, with hindsight", "Best weekly of the time before"];
        string chart = XDocument.Load(Result).ToString();
        ways.ShouldAllBe(way => _output.ToString().Contains(way) && chart.Contains(way));
        _output.ToString().ShouldContain("From 2025-03-24 to 2025-04-27. Machines: 4");
        (await Should.ThrowAsync<BadInputException>(() => RunAsync(TrialCommand.Create(), "--days", "85")))
            .Message.ShouldContain("1 to 84");
    }

    private Task<int> RunAsync(Command command, params string[] arguments)
    {
        var past = MadeWithdrawals.Of(sites: 4, days: 112);
        var rows = Enumerable.Range(0, past.Days).Select(day =>
            $"{past.First.PlusDays(day):uuuu-MM-dd},{string.Join(',', past.BySite.Select(site => (int)site[day]))}");
        string path = Path.Combine(_folder.FullName, "withdrawals.csv");
        File.WriteAllLines(path, rows.Prepend("date,M0,M1,M2,M3"));
        return command.Parse([path, .. arguments]).InvokeAsync(
            new() { Output = _output, Error = TextWriter.Null, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }
}
