using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Domain.Tests;

/// <summary>
/// A small day, told in minutes. Until a test says otherwise each link takes 10 minutes, a minute is 500 m, and no rule is on.
/// </summary>
internal sealed class DayBuilder
{
    public static readonly Rules NoRules = new() { MaxLinkRepeats = 0, VisitGapMinutes = 0, FirstLegs = 0, MaxWaitMinutes = 0 };

    private readonly List<Site> _sites = [];
    private readonly List<Demand> _demands = [];
    private readonly List<Vehicle> _vans = [];
    private readonly Dictionary<(string, string), int?> _minutes = [];

    public Rules Rules { get; init; } = NoRules;

    public string Zone { get; init; } = "UTC";

    public LocalDate Date { get; init; } = new(2027, 1, 4);

    public OpeningHours VaultHours { get; init; } = Hours("08:00", "16:00");

    public int? UsualMinutes { get; init; } = 10;

    public IReadOnlyList<TrafficStep> Traffic { get; init; } = [];

    public History History { get; private set; } = History.None;

    public static OpeningHours Hours(string open, string close) => OpeningHours.Daily(ClockTime.Parse(open), ClockTime.Parse(close));

    /// <summary>From text such as <c>08:00 A@08:10 B@08:25 08:40</c>.</summary>
    public static Route Route(string text, string vehicle = "van-1")
    {
        string[] words = text.Split(' ');
        var stops = words[1..^1].Select(word => word.Split('@')).Select(stop => new RouteStop(stop[0], ClockTime.Parse(stop[1])));
        return new(vehicle, ClockTime.Parse(words[0]), [.. stops], ClockTime.Parse(words[^1]));
    }

    public static string Text(Route route) =>
        $"{route.Depart} {string.Join(' ', route.Stops.Select(stop => $"{stop.Site}@{stop.Start}"))} {route.Return}"
            .Replace(":00 ", " ")[..^3];

    public DayBuilder Site(
        string id, decimal deliver = 10, decimal collect = 0, string open = "08:00", string close = "16:00", int priority = 0) =>
        Site(new Site(id, default, Hours(open, close)), new Demand(id, deliver, collect, priority));

    public DayBuilder Site(Site site, Demand demand)
    {
        _sites.Add(site);
        _demands.Add(demand);
        return this;
    }

    public DayBuilder Van(decimal cashLimit = 100, int? maxMinutes = null) =>
        Van(new Vehicle($"van-{_vans.Count + 1}", cashLimit, maxMinutes));

    public DayBuilder Van(Vehicle van)
    {
        _vans.Add(van);
        return this;
    }

    /// <summary>Null minutes for no road.</summary>
    public DayBuilder Link(string from, string to, int? minutes)
    {
        _minutes[(from, to)] = minutes;
        return this;
    }

    public DayBuilder After(params Route[] routes)
    {
        History = History.After("V", routes);
        return this;
    }

    public PlanningDay Build()
    {
        string[] ids = ["V", .. _sites.Select(site => site.Id)];
        int?[] minutes =
            [.. ids.SelectMany(from => ids.Select(to => from == to ? 0 : _minutes.GetValueOrDefault((from, to), UsualMinutes)))];
        var travel = new Travel(
            ids.Length, [.. minutes.Select(link => 500 * link ?? Travel.NoRoad)], [.. minutes.Select(link => 60 * link ?? Travel.NoRoad)],
            TravelSource.Given);
        var network = new Network(DateTimeZoneProviders.Tzdb[Zone], new("V", default, VaultHours), [.. _sites], [.. _vans], travel)
        {
            Rules = Rules,
            Traffic = Traffic,
        };
        return new(network, Date, [.. _demands], History);
    }
}
