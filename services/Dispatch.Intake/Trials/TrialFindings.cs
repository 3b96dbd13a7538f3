using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.Contracts;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Intake.Demands;
using Dispatch.Intake.Maps;
using Dispatch.Intake.Networks;
using Dispatch.Intake.People;
using Dispatch.Platform.Security;
using Dispatch.Roads;
using Dispatch.Roads.Places;
using static Dispatch.Api.Networks.FindingSeverity;

namespace Dispatch.Intake.Trials;

/// <summary>Whatever in a vault's set-up would make its first day go badly, as a pure function.</summary>
internal sealed class TrialFindings
{
    private const int MostCauses = 20;

    // The trial visits every site, which few real days do.
    private static readonly string[] OfAFullFleet = Codes(
        WhyUnserved.VansAreFull(), WhyUnserved.VansHaveNoTime(), WhyUnserved.OutOfTrips(), WhyUnserved.SuitedVansBusy(""),
        WhyUnserved.CrewsHaveNoTime());

    private static readonly string[] OfUnfitVans = Codes(
        WhyUnserved.DeliveryTooLarge(), WhyUnserved.CollectionTooLarge(), WhyUnserved.LongerThanAnyShift(0), WhyUnserved.NoSuitedVan(""),
        WhyUnserved.SuitedVansTooSmall(""), WhyUnserved.OutsideCrewHours(), WhyUnserved.TooLongWithoutBreak());

    private readonly List<TrialFinding> _found = [];
    private readonly HashSet<string> _unreachable;

    public TrialFindings(Network network, MapLog map, IReadOnlyList<StandingDemand> standing, Roster roster, TrialDay day)
    {
        var streets = new MapWarnings(network);
        _unreachable = [.. streets.Unreachable];
        CheckSites(network, day);
        CheckVans(network, standing);
        CheckMap(network, map, streets);
        CheckPeople(network, standing, roster);
        AddIf(network.Criteria.Count == 0, Note, SetUpStep.Criteria, WhySetUpFlagged.NoCriteria());
        bool isShut = network.Vault.ShiftOn(day.Date) is null;
        AddIf(isShut, Blocker, SetUpStep.Vault, WhySetUpFlagged.VaultShut(day.Date));
        CanPlan = !isShut && network.Vehicles.Count > 0 && day.Demands.Count > 0;
    }

    public bool CanPlan { get; }

    public IReadOnlyList<TrialFinding> GravestFirst => [.. _found.OrderBy(finding => finding.Severity).ThenBy(finding => finding.Step)];

    /// <param name="plan">Null if no worker answered.</param>
    public void CheckPlan(TrialPlanned? plan)
    {
        if (plan is null)
        {
            Add(Blocker, SetUpStep.Vault, [WhySetUpFlagged.NotPlanned()]);
            return;
        }

        AddIf(plan.Waivers > 0, Warning, SetUpStep.Rules, WhySetUpFlagged.NeedsWaivers(plan.Waivers));
        foreach (var left in plan.Unserved.OrderByDescending(left => left.Sites.Count).Take(MostCauses))
        {
            var cause = new Reason(left.Code, [], left.Text);
            foreach (var (name, value) in left.Args)
            {
                cause.Args[name] = value;
            }

            var severity = OfAFullFleet.Contains(left.Code) ? Warning : Blocker;
            var step = OfAFullFleet.Concat(OfUnfitVans).Contains(left.Code) ? SetUpStep.Vehicles : SetUpStep.Sites;
            _found.AddRange(NetworkWarnings.Naming([.. left.Sites.Except(_unreachable)], WhySetUpFlagged.Unserved)
                .Select(reason => new TrialFinding(severity, step, reason) { Cause = cause }));
        }
    }

    private static string[] Codes(params Reason[] reasons) => Array.ConvertAll(reasons, reason => reason.Code);

    // None is a blocker, because a bank may give tokens or use its own provider, and the roster knows of neither.
    private void CheckPeople(Network network, IReadOnlyList<StandingDemand> standing, Roster roster)
    {
        var byRole = roster.Present.ToLookup(member => member.Role);
        void Require(Role role, Reason reason) => AddIf(!byRole.Contains(role.Name()), Warning, SetUpStep.People, reason);

        Require(Role.Dispatcher, WhySetUpFlagged.NoDispatcher());
        Require(Role.Approver, WhySetUpFlagged.NoApprover());
        Require(Role.Driver, WhySetUpFlagged.NoCrew());

        var spokenFor = byRole[Role.Branch.Name()].SelectMany(member => member.Sites).Concat(standing.Select(each => each.Demand.Site));
        var silent = network.Sites.Where(site => site.Kind != SiteKind.Atm).Select(site => site.Id).Except(spokenFor);
        Add(Note, SetUpStep.People, NetworkWarnings.Naming([.. silent], WhySetUpFlagged.NobodyPosts));

        string[] absent = [.. roster.Present.Where(member => !roster.IsActive(member)).Select(member => member.Name)];
        Add(Note, SetUpStep.People, NetworkWarnings.Naming(absent, WhySetUpFlagged.NotJoined));
    }

    private void CheckSites(Network network, TrialDay day)
    {
        AddIf(network.Sites.Count == 0, Blocker, SetUpStep.Sites, WhySetUpFlagged.NoSites());
        Add(Warning, SetUpStep.Sites, NetworkWarnings.Of(network));

        string[] shut = [.. network.Sites.Select(site => site.Id).Except(day.Demands.Select(demand => demand.Site))];
        Add(Note, SetUpStep.Sites, NetworkWarnings.Naming(shut, (count, sites) => WhySetUpFlagged.ShutThatDay(count, sites, day.Date)));

        var places = Waypoint.AllOf(network);
        var odd = places.Zip(PositionWarnings.Causes(places)).Where(place => place.Second is not null).Select(place => place.First.Id);
        odd = PositionWarnings.WholeSwap(places) is null ? odd : odd.Prepend(network.Vault.Id);
        Add(Warning, SetUpStep.Sites, NetworkWarnings.Naming([.. odd.Except(_unreachable)], WhySetUpFlagged.OddPosition));
    }

    private void CheckVans(Network network, IReadOnlyList<StandingDemand> standing)
    {
        AddIf(network.Vehicles.Count == 0, Blocker, SetUpStep.Vehicles, WhySetUpFlagged.NoVans());
        string[] empty = [.. network.Vehicles.Where(van => van.CashLimit == 0).Select(van => van.Id)];
        Add(Warning, SetUpStep.Vehicles, NetworkWarnings.Naming(empty, WhySetUpFlagged.VansCarryNothing));
        Add(Blocker, SetUpStep.Vehicles, StandingDemandRules.AboveLimits(network, standing));
    }

    private void CheckMap(Network network, MapLog map, MapWarnings streets)
    {
        Add(Blocker, SetUpStep.Sites, streets.OfUnreachable());
        Add(Warning, SetUpStep.Sites, streets.OfLongWalks());
        Add(Warning, SetUpStep.Map, map.Failure is { } failure ? [failure] : []);
        if (map.Pending is not null)
        {
            Add(Warning, SetUpStep.Map, [WhySetUpFlagged.StillMeasuring()]);
        }
        else if (network.Travel.Source == TravelSource.StraightLine)
        {
            Add(Warning, SetUpStep.Map, [WhySetUpFlagged.TravelEstimated()]);
        }
        else if (network.Streets is null)
        {
            Add(Note, SetUpStep.Map, [WhySetUpFlagged.NoMap()]);
        }
    }

    private void AddIf(bool applies, FindingSeverity severity, SetUpStep step, Reason reason) =>
        Add(severity, step, applies ? [reason] : []);

    private void Add(FindingSeverity severity, SetUpStep step, IEnumerable<Reason> reasons) =>
        _found.AddRange(reasons.Select(reason => new TrialFinding(severity, step, reason)));
}
