using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Contracts;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Time;
using Dispatch.Planning.Repairs;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>A published day and its re-plans, with no server. Each re-plan is held to the checker.</summary>
internal sealed class ChangingDay(PlanningDay rules, PublishedDay day)
{
    public PlanningDay Rules { get; private set; } = rules;

    public PublishedDay Day { get; set; } = day;

    public Instant Now { get; set; } = rules.Clock.InstantOf(ClockTime.At(7));

    public string Seed { get; init; } = "seed";

    public Situation Situation => Whereabouts.At(Day, Rules, Now);

    public ChangeProposed Report(Incident incident) => Replan(IncidentRules.Report(Day, Rules.Network, incident, "sara"));

    public ChangeProposed Replan(Decision news, bool mayWaive = true)
    {
        news.Refusal.ShouldBeNull();
        var givenUp = ChangeRules.GivenUp(Day, news);
        Day = Day.After(news.Events);
        var network = Rules.Network.With([.. news.Events.OfType<VanAdded>().Select(added => added.Van)]);
        Rules = new PlanningDay(network, Rules.Date, Rules.Demands, Rules.History).With(Rules.Paths);
        var brief = new RepairBrief("", Day.Date, Day.Log.Version, Rules.History, Situation, givenUp, mayWaive)
        {
            MadeUpFor = LeftoverRules.MadeUpFor(Day),
            Waivers = Day.Waivers(),
            Seed = Seed,
        };

        var repair = RepairPlanner.Plan(Rules, brief, TestContext.Current.CancellationToken);
        Rules = Rules.With([.. Rules.Paths, .. repair.Paths]);
        PlanChecker.CheckChange(Rules, Situation, repair.Changed, repair.Unserved).ShouldBeEmpty(Seed);
        var (plan, newWaivers) = ChangedPlan.Of(Day, Rules, repair.Changed, repair.Unserved, Now, lottery: null);
        var change = new ChangeProposed(
            Day.State.Version + 1, ChangeKind.Replan, "", "", Now, repair.Changed, repair.Unserved, plan, newWaivers.Count > 0);
        Day = Day.After(Day.Record(ChangeRules.Propose(Day, change)).Events);
        return change;
    }
}
