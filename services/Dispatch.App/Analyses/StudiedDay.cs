using System.CommandLine;
using Dispatch.App.Sheets;
using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using NodaTime.Text;

namespace Dispatch.App.Analyses;

/// <summary>The one day of a scenario that a security officer's command looks at.</summary>
internal sealed class StudiedDay
{
    private readonly Argument<string> _scenario = new("SCENARIO") { Description = "The scenario file." };
    private readonly Option<string> _date =
        new("--date") { Description = "Whose orders to take, such as 2027-01-04. [default: the first day with any]" };
    private readonly RoadOptions _roads = new();

    public void AddTo(Command command)
    {
        command.Add(_scenario);
        Array.ForEach<Option>([_date, .. _roads.All], command.Add);
    }

    public async Task<PlanningDay> ReadAsync(ParseResult parsed, Screen screen, CancellationToken cancellation)
    {
        var scenario = parsed.ReadScenario(parsed.GetRequiredValue(_scenario));
        if (_roads.Open(parsed) is { } roads)
        {
            scenario = scenario with { Network = await RoadOptions.ApplyAsync(roads, scenario.Network, screen, cancellation) };
        }

        return Of(scenario, parsed.GetValue(_date));
    }

    /// <summary>That day's demands against the scenario's opening history.</summary>
    public static PlanningDay Of(Scenario scenario, string? date)
    {
        var day =
            scenario.Days.FirstOrDefault(day => day.Demands.Count > 0 && (date is null || LocalDatePattern.Iso.Format(day.Date) == date))
            ?? throw (date is null
                ? new BadInputException("days", "no day has an order")
                : new BadInputException("--date", $"the scenario has no orders on '{date}'"));
        return scenario.DayOf(day, scenario.OpeningHistory());
    }
}
