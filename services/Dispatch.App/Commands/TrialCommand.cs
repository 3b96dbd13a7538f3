using System.CommandLine;
using System.Text;
using Dispatch.App.Analyses;
using Dispatch.App.Sheets;
using Dispatch.App.Terminal;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Disk;
using Dispatch.Machines.Forecasts;
using Dispatch.Machines.Orders;
using Dispatch.Machines.Trials;

namespace Dispatch.App.Commands;

internal sealed class TrialCommand
{
    private const int HalfYear = 182;
    private const int MostDays = 731;

    private static readonly OrderCosts Usual = new();

    private readonly WithdrawalsInput _input = new();

    private readonly Option<int?> _days =
        new("--days") { Description = $"How many of the file's last days to replay. [default: {HalfYear}, or as many as it allows]" };

    private readonly Option<string> _scenario = new("--scenario")
    {
        Description = "The bank's own vault, machines, vans' costs and other stops. [default: a made-up town]",
        HelpName = "FILE",
    };

    private readonly Option<double> _unit = Figure("--unit", "What 1 in the file is worth, such as 1000.", 1);
    private readonly Option<double> _interest = Figure("--interest", "Percent a year, on cash in a machine.", Usual.InterestPercent);
    private readonly Option<double> _dryDay = Figure("--dry-day", "The cost of a day on which a machine runs dry.", Usual.DryDay);
    private readonly Option<double> _filling = Figure("--filling", "The cost of counting and packing one filling.", Usual.Filling);
    private readonly Option<int> _seed =
        new("--seed") { Description = "For the made-up town and the draws.", DefaultValueFactory = _ => 1 };
    private readonly Option<string> _chart = new("--chart") { Description = "Draws the costs in this SVG file.", HelpName = "FILE" };

    public static Command Create()
    {
        var trial = new TrialCommand();
        var command = new Command("trial", """
            Replays a bank's past withdrawals under proposed orders and under fixed weekly schedules, and compares their costs.
            Example: dispatch trial withdrawals.csv --scenario scenario.json --chart trial.svg
            """) { trial._days, trial._scenario, trial._unit, trial._interest, trial._dryDay, trial._filling, trial._seed, trial._chart };
        trial._input.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => trial.Run(parsed, cancellation), CancellationToken.None));
        return command;
    }

    private static Option<double> Figure(string name, string description, double usual) =>
        new(name) { Description = description, DefaultValueFactory = _ => usual };

    private static double Read(ParseResult parsed, Option<double> option, double least) =>
        parsed.GetValue(option) is var value && value >= least && value <= Limits.Cost
            ? value
            : throw new BadInputException(option.Name, $"must be from {least} to {Limits.Cost:0}, not {value}");

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var costs = new OrderCosts(Read(parsed, _interest, 0), Read(parsed, _dryDay, 0), Read(parsed, _filling, 0));
        double unit = Read(parsed, _unit, 0.01);
        string? scenarioPath = parsed.GetValue(_scenario);
        OutputFile.Check(parsed.GetValue(_chart), inputs: [_input.PathOf(parsed), scenarioPath ?? ""]);
        var holidays = _input.HolidaysOf(parsed);
        if (scenarioPath is not null && holidays.Count > 0)
        {
            throw new BadInputException("--holidays", "cannot stand beside --scenario, whose vault has its own");
        }

        var (sites, read) = _input.Read(parsed, Forecaster.DaysRemembered + MostDays);
        var past = read with { BySite = [.. read.BySite.Select(site => site.Select(amount => amount * unit).ToArray())] };
        int days = DaysOf(parsed, past);
        int seed = parsed.GetValue(_seed);
        var town = scenarioPath is null
            ? TrialTown.MadeUp(sites, past, holidays, seed)
            : TrialTown.Of(parsed.ReadScenario(scenarioPath), sites, scenarioPath);
        var trial = new Trial(town, past, days, costs);
        var report = Screen.Of(parsed.InvocationConfiguration.Error).Working($"Replaying {days} days", _ =>
            new TrialReport(trial.Proposed($"{seed}", cancellation), trial.BestWeekly(), trial.WeeklyFromThePast()));

        var screen = Screen.Of(parsed.InvocationConfiguration.Output);
        string where = scenarioPath is null ? ", with made-up positions and capacities" : "";
        screen.Line($"From {past.End.PlusDays(-days):uuuu-MM-dd} to {past.End.PlusDays(-1):uuuu-MM-dd}. Machines: {sites.Count}{where}.");
        report.Show(screen);
        if (parsed.GetValue(_chart) is { } path)
        {
            OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(report.ToChart().ToSvg())));
        }
    }

    private int DaysOf(ParseResult parsed, Withdrawals past)
    {
        int most = Math.Min(MostDays, past.Days - Trial.DaysBefore);
        if (most < 1)
        {
            throw new BadInputException(_input.PathOf(parsed), $"covers too few days; a trial needs more than {Trial.DaysBefore}");
        }

        int days = parsed.GetValue(_days) ?? Math.Min(HalfYear, most);
        return days >= 1 && days <= most
            ? days
            : throw new BadInputException(_days.Name, $"must be from 1 to {most} for this file, not {days}");
    }
}
