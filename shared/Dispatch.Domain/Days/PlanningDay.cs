using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;
using NodaTime;
using Interval = Dispatch.Domain.Time.Interval;

namespace Dispatch.Domain.Days;

/// <summary>
/// One day's question: these demands, on this network, against this history. Its times are seconds elapsed on <see cref="Clock"/>.
/// </summary>
internal sealed class PlanningDay
{
    private readonly Demand?[] _demands;
    private readonly VisitWindows?[] _windows;
    private readonly Dictionary<string, Vehicle> _vehicles;
    private readonly Lazy<Saw> _saw;

    /// <param name="notBefore">For a day that is planned late: no vehicle leaves earlier than this.</param>
    public PlanningDay(Network network, LocalDate date, IReadOnlyList<Demand> demands, History history, Instant? notBefore = null)
    {
        Network = network;
        Date = date;
        Demands = demands;
        History = history;
        Clock = new DayClock(network.TimeZone, date);
        VaultHours = network.Vault.ShiftOn(date) is { } shift ? new(Clock.Elapsed(shift.Open), Clock.Elapsed(shift.Close)) : new(0, -1);
        VaultHours = notBefore is { } earliest ? VaultHours.Within(new(Clock.Elapsed(earliest), int.MaxValue)) : VaultHours;
        Travel = new(network, DayTraffic.On(date, Clock, network.Traffic), []);
        _vehicles = network.Vehicles.DistinctBy(vehicle => vehicle.Id).ToDictionary(vehicle => vehicle.Id);
        _saw = new(() => new Saw(network));
        _windows = new VisitWindows[network.Places];
        _demands = new Demand[network.Places];
        foreach (var demand in demands)
        {
            int place = network.PlaceOf(demand.Site) ?? Network.VaultPlace;
            _demands[place] = place != Network.VaultPlace
                ? demand
                : throw new BadInputException($"demands of {date:uuuu-MM-dd}", $"'{demand.Site}' is not a site of this network");
        }

        int repeats = network.Rules.MaxLinkRepeats;
        ClosedLinks = history.Links
            .Where(link => repeats > 0 && link.Days >= repeats)
            .Select(link => (From: network.PlaceOf(link.From), To: network.PlaceOf(link.To)))
            .Where(link => link is { From: not null, To: not null })
            .Select(link => new Link(link.From!.Value, link.To!.Value))
            .ToHashSet();
    }

    public Network Network { get; }

    public LocalDate Date { get; }

    public IReadOnlyList<Demand> Demands { get; }

    public History History { get; }

    public DayClock Clock { get; }

    /// <summary>Empty when the vault stays shut.</summary>
    public Interval VaultHours { get; }

    /// <summary>The links that the rule against repeats closes today.</summary>
    public IReadOnlySet<Link> ClosedLinks { get; }

    /// <summary>The paths that this day's legs may name.</summary>
    public IReadOnlyList<StreetPath> Paths => Travel.Paths;

    public DayTravel Travel { get; private set; }

    /// <summary>One of <see cref="RulesVersions"/>. Only the audit judges by an earlier one than the current.</summary>
    public int RulesVersion
    {
        get;
        init
        {
            NewerFormatException.ThrowIfAbove(value, RulesVersions.Current, "The set of rules");
            field = value;
        }
    } = RulesVersions.Current;

    /// <summary>Whether legs follow known streets, so that a robber may wait in one.</summary>
    public bool HasStreets => Network.Streets is not null || Paths.Count > 0;

    public Saw Saw => _saw.Value;

    /// <summary>The same day, for routes that name these paths.</summary>
    public PlanningDay With(IReadOnlyList<StreetPath> paths)
    {
        var day = (PlanningDay)MemberwiseClone();
        day.Travel = Travel with { Paths = paths };
        return day;
    }

    public Demand? DemandAt(int place) => _demands[place];

    public Demand? DemandOf(string site) => Network.PlaceOf(site) is { } place ? _demands[place] : null;

    public Vehicle? VehicleOf(string id) => _vehicles.GetValueOrDefault(id);

    public VisitWindows WindowsAt(int place) => _windows[place] ??= WindowsAt(place, RememberedAt(place));

    /// <summary>The site's last visits, the latest first, as far back as the rules ask.</summary>
    internal IEnumerable<ClockTime> RememberedAt(int place) =>
        History.Visits.GetValueOrDefault(Network.IdAt(place), []).Take(Network.Rules.VisitMemory);

    internal VisitWindows WindowsAt(int place, IEnumerable<ClockTime> visits) => new(
        Network.Sites[place - 1].Hours.Around(Date).SelectMany(Clock.Showing).Select(open => open.Within(VaultHours)),
        [.. visits.Select(visit => visit.Seconds)],
        60 * Network.Rules.VisitGapMinutes,
        Clock);
}
