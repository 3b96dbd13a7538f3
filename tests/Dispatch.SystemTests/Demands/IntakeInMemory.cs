using Dispatch.Api.Demands;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Intake;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>Intake's own decisions and folds for the vault V, with no store. It starts at 06:00 on Monday.</summary>
internal sealed class IntakeInMemory
{
    private readonly Dictionary<string, DemandSlip> _slips = [];
    private readonly Dictionary<LocalDate, LatestClosing> _closings = [];
    private UsualDemands _usual = UsualDemands.None("V");

    public IntakeInMemory(Network network) => SetNetwork(network);

    public Network Network { get; private set; }

    public Calendar Calendar { get; private set; }

    public UnpostedDemands Unposted { get; set; } = UnpostedDemands.None("V");

    public Instant Now { get; set; } = Town.At(Town.Monday, 6);

    public DemandSheet Sheet(LocalDate date) => new(Calendar, Network, date, _slips.Values, Unposted);

    public Postings Postings(LocalDate date) => PostingViews.OfDay(Sheet(date), _usual, Latest(date), Now);

    public LatestClosing Latest(LocalDate date) => _closings.GetValueOrDefault(date);

    public void SetNetwork(Network network)
    {
        Network = network;
        Apply(Decision.Record(new NetworkSet("hash", "UTC", network.Vault, network.Sites.Count, network.Vehicles.Count)));
    }

    public Decision Post(LocalDate date, Demand demand) =>
        Apply(DemandRules.Post(Calendar, Sheet(date).EntryOf(demand.Site).Slip.Demand, date, demand, demand.Site, Now));

    public Decision Withdraw(LocalDate date, string site) => Apply(DemandRules.Withdraw(Sheet(date), site, Precondition.None, site, Now));

    public void SetStanding(Demand demand) => Apply(Decision.Record(new StandingDemandSet(
        new(demand, Enum.GetValues<DayOfWeek>(), Calendar.FirstBeforeCutOff(Now), demand.Site),
        Unposted.StandingOf(demand.Site)?.Weekdays ?? [])));

    public Decision Close(LocalDate date) => Apply(ClosingRules.Close(Sheet(date), Latest(date), "sara", Now));

    public Decision Hear(DemandsLeftOver left) => Apply(ReceiveLeftovers.Decide(Calendar, Unposted, left));

    public Decision Hear(DayCancelled cancelled) => Apply(ClosingRules.Drop(cancelled, Latest(cancelled.Date)));

    public Decision Hear(DayReopened rejected) =>
        Apply(ClosingRules.OpenRejected(Sheet(rejected.Date), rejected.Closing, Latest(rejected.Date), Now));

    public Decision Hear(ReopeningGranted granted)
    {
        var lastClosed = _closings.Where(day => day.Key != granted.Date && !day.Value.TakenBack).Max(day => (LocalDate?)day.Key);
        return Apply(ClosingRules.TakeBack(Sheet(granted.Date), granted, Latest(granted.Date), lastClosed, Now));
    }

    public Decision Reopen(LocalDate date) => Hear(new ReopeningGranted("V", date, Latest(date).Closing, Latest(date).Reopenings + 1));

    public Decision LeaveOver(LocalDate date, params Demand[] demands) =>
        Hear(new DemandsLeftOver("V", date, Unposted.LeftoversOf(date).Revision + 1, demands));

    public Decision Apply(Decision decision)
    {
        foreach (object happened in decision.Events)
        {
            Calendar = Calendar.Fold(Calendar, "V", happened);
            Unposted = Unposted.After(happened);
            _usual = _usual.After(happened);
            if (DemandSlip.ConcernedBy("V", happened) is { } blank)
            {
                _slips[blank.Id] = _slips.GetValueOrDefault(blank.Id, blank).After(happened);
            }

            if (((happened as DayClosed)?.Date ?? (happened as CloseTakenBack)?.Date ?? (happened as DayDropped)?.Date) is { } date)
            {
                _closings[date] = LatestClosing.Fold(Latest(date), new DayPath("V", date).Key, happened);
            }
        }

        return decision;
    }
}
