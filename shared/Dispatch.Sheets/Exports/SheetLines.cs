using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;

namespace Dispatch.Sheets.Exports;

/// <summary>The table that CSV and XLSX share: each day's routes line by line, then its unserved sites.</summary>
internal static class SheetLines
{
    public static string[] Headings { get; } =
        ["date", "vehicle", "stop", "site", "name", "time", "deliver", "collect", "on board", "leg km", "lat", "lon", "note"];

    /// <param name="source">Where distances and times come from. It closes each route, because crews get their own page alone.</param>
    public static IEnumerable<object?[]> Of(IReadOnlyList<RouteSheet> routes, Network network, IEnumerable<DayPlan> plans, string source) =>
        plans.SelectMany(plan => routes
            .Where(route => route.Date == plan.Date).SelectMany(route => Of(route, plan, source)).Concat(Unserved(plan, network)));

    /// <summary>Whether a spreadsheet would take this text for a formula.</summary>
    public static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    private static IEnumerable<object?[]> Of(RouteSheet route, DayPlan plan, string source) => route.Calls.Select((call, stop) =>
    {
        var waived = plan.Waivers.Where(waiver => stop > 0 && waiver.Vehicle == route.Vehicle && waiver.To == call.Place
            && (waiver.From is null || waiver.From == route.Calls[stop - 1].Place));
        bool isLast = stop == route.Calls.Count - 1;
        string?[] notes =
        [
            .. waived.Select(waiver => $"Waived: {DomainJson.NameOf(waiver.Rule)}."),
            stop == 0 && (route.Trip > 1 || route.Reloads) ? $"Trip {route.Trip}." : null,
            stop == 0 ? "Load and leave." : null,
            isLast ? "Unload." : null,
            isLast && route.Reloads ? "Reload for the next trip." : null,
            call.BreakMinutes is { } minutes ? $"Break of {minutes} minutes." : null,
            isLast ? source : null,
        ];
        return new object?[]
        {
            route.Date, route.Vehicle, stop, call.Place, call.Name, call.Time, call.Deliver, call.Collect, call.OnBoard,
            call.Metres / 1000.0, call.Position.Lat, call.Position.Lon, string.Join(' ', notes.OfType<string>()),
        };
    });

    private static IEnumerable<object?[]> Unserved(DayPlan plan, Network network) => plan.Unserved.Select(unserved =>
    {
        var site = network.Sites[network.PlaceOf(unserved.Site)!.Value - 1];
        return new object?[]
        {
            plan.Date, null, null, site.Id, site.Name, null, null, null, null, null,
            site.Position.Lat, site.Position.Lon, $"Unserved: {unserved.Reason}",
        };
    });
}
