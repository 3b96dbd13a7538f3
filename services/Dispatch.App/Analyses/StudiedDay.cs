using System.CommandLine;
using Dispatch.Domain;
using NodaTime.Text;

namespace Dispatch.App;

/// <summary>The one day of a scenario that a security officer's command looks at.</summary>
internal static class StudiedDay
{
    public static Option<string> DateOption() =>
        new("--date") { Description = "Whose demands to take, such as 2027-01-04. [default: the first day with any]" };

    /// <summary>That day's demands against the scenario's opening history.</summary>
    public static PlanningDay Of(Scenario scenario, string? date)
    {
        var day =
            scenario.Days.FirstOrDefault(day => day.Demands.Count > 0 && (date is null || LocalDatePattern.Iso.Format(day.Date) == date))
            ?? throw (date is null
                ? new BadInputException("days", "no day has a demand")
                : new BadInputException("--date", $"the scenario has no demands on '{date}'"));
        return new(scenario.Network, day.Date, day.Demands, scenario.OpeningHistory());
    }
}
