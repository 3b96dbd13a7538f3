using Dispatch.Domain.Duties;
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
                : throw new BadInputException($"orders of {date:uuuu-MM-dd}", $"'{demand.Site}' is not a site of this network");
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

    /// <summary>From the van's earliest departure to its latest return.</summary>
    public Interval HoursOf(Vehicle vehicle) => VaultHours.Within(Between(vehicle.From, vehicle.Until));

    public DutyLimits LimitsOf(Vehicle vehicle) => new(HoursOf(vehicle), 60 * vehicle.MaxMinutes ?? Itinerary.NoLimit, vehicle.Break);

    /// <summary>For the day's demand there; 0 at the vault.</summary>
    public int ServiceSecondsAt(int place) => place == Network.VaultPlace
        ? 0
        : Network.Sites[place - 1].ServiceSecondsFor(_demands[place]?.Deliver ?? 0, _demands[place]?.Collect ?? 0);

    /// <summary>When the cash for the day's demand there is packed.</summary>
    public int ReadyAt(int place) => Between(_demands[place]?.ReadyAt, null).First;

    public int ReadyAt(IEnumerable<Consignment> consignments) =>
        consignments.Aggregate(int.MinValue, (latest, consignment) => Math.Max(latest, Between(consignment.ReadyAt, null).First));

    /// <summary>When service may start for all of them; any time, if none has an appointment.</summary>
    public Interval AppointmentOf(IEnumerable<Consignment> consignments) => consignments.Aggregate(
        Between(null, null), (common, consignment) => common.Within(Between(consignment.From, consignment.Until)));

    /// <summary>Within the appointment of the day's demand there.</summary>
    public VisitWindows WindowsAt(int place) => _windows[place] ??= WindowsAt(place, AppointmentAt(place), RememberedAt(place));

    public VisitWindows WindowsAt(int place, Interval appointment) =>
        appointment == AppointmentAt(place) ? WindowsAt(place) : WindowsAt(place, appointment, RememberedAt(place));

    /// <summary>The site's last visits, the latest first, as far back as the rules ask.</summary>
    internal IEnumerable<ClockTime> RememberedAt(int place) =>
        History.Visits.GetValueOrDefault(Network.IdAt(place), []).Take(Network.Rules.VisitMemory);

    internal VisitWindows WindowsAt(int place, Interval appointment, IEnumerable<ClockTime> visits) => new(
        Network.Sites[place - 1].Hours.Around(Date).SelectMany(Clock.Showing).Select(open => open.Within(VaultHours).Within(appointment)),
        [.. visits.Select(visit => visit.Seconds)],
        60 * Network.Rules.VisitGapMinutes,
        Clock);

    private Interval AppointmentAt(int place) => Between(_demands[place]?.From, _demands[place]?.Until);

    private Interval Between(ClockTime? from, ClockTime? until) =>
        new(from is { } first ? Clock.Elapsed(first) : int.MinValue, until is { } last ? Clock.Elapsed(last) : int.MaxValue);
}
