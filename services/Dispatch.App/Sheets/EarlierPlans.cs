using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Plans;

namespace Dispatch.App.Sheets;

/// <summary>Takes earlier plan files as history, so that one day's sheet at a time still keeps the rules across days.</summary>
internal static class EarlierPlans
{
    public static Scenario AddTo(Scenario scenario, IEnumerable<string> paths, Screen screen)
    {
        var history = scenario.History.ToDictionary(day => day.Date);
        foreach (string path in paths)
        {
            foreach (var plan in InputFile.Naming(path, () => PlanFile.Read(path)))
            {
                string[] gone =
                [
                    .. plan.Routes.SelectMany(route => route.Stops).Select(stop => stop.Site)
                    .Where(site => !scenario.Network.HasSite(site)),
                ];
                screen.Warn(gone.Length > 0 ? [new(path, $"no longer sites, so left out of history: {string.Join(", ", gone)}")] : []);
                var routes =
                    plan.Routes.Select(route => route with { Stops = [.. route.Stops.Where(stop => scenario.Network.HasSite(stop.Site))] });
                if (!history.TryAdd(plan.Date, new(plan.Date, [.. routes])))
                {
                    throw new BadInputException(path, $"{plan.Date:uuuu-MM-dd} is in the history twice");
                }
            }
        }

        return history.Count > 0 && scenario.Days is [var first, ..] && history.Keys.Max() >= first.Date
            ? throw new BadInputException(
                "history", $"{history.Keys.Max():uuuu-MM-dd} is not before the first day to plan, {first.Date:uuuu-MM-dd}")
            : scenario with { History = [.. history.Values.OrderBy(day => day.Date)] };
    }
}
