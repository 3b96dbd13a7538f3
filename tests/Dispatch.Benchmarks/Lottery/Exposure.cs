using Dispatch.App.Planning;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;

namespace Dispatch.Benchmarks;

/// <summary>What a planned day leaves to the robbers. It is worked out from the routes, and not taken from the search.</summary>
internal sealed class Exposure
{
    private readonly PlanningDay _day;
    private readonly List<(double Probability, PlanWalk Walk)> _plans;

    private Exposure(PlanningDay day, DayPlan plan)
    {
        _day = day;
        _plans = plan.Lottery is { } lottery
            ? [.. lottery.Select(entry => (entry.Probability, PlanWalk.Of(day, entry.Routes)))]
            : [(1, PlanWalk.Of(day, plan.Routes))];
        Figures = AmbushFigures.Of(day, plan.Routes, plan.Lottery);
        Floor = plan.AmbushFloor();
    }

    public AmbushFigures Figures { get; }

    public double? Floor { get; }

    public int Plans => _plans.Count;

    public double MeanMetres => _plans.Sum(plan => plan.Probability * plan.Walk.Metres);

    public double? MeanCost => _day.Network.HasCosts ? _plans.Sum(plan => plan.Probability * plan.Walk.Cost) : null;

    public bool IsThin { get; private init; }

    public double ProcessorSeconds { get; private init; }

    /// <summary>Plans a scenario of one day. Losses can be compared only if every site is served within the rules.</summary>
    public static Exposure Plan(Scenario scenario, Policy policy, PlanningBudget budget)
    {
        var asked = scenario with { Network = scenario.Network with { Policy = policy } };
        bool isThin = false;
        var started = Environment.CpuUsage.TotalTime;
        var plans = ScenarioPlanner.Plan(asked, budget, new Random(budget.Seed).NextDouble, _ => { }, _ => isThin = true, default);
        var spent = Environment.CpuUsage.TotalTime - started;
        if (CheckedPlans.Of(asked, plans) is not [{ Unserved.Count: 0, Waivers.Count: 0 } plan])
        {
            throw new InvalidOperationException("The plan leaves a site unserved or needs a waiver. Try a larger budget or another seed.");
        }

        var day = asked.DayOf(asked.Days[0], asked.OpeningHistory()).With(plan.Paths ?? []);
        return new(day, plan) { IsThin = isThin, ProcessorSeconds = spent.TotalSeconds };
    }

    /// <summary>What a robber at each site's kerb can expect in its best watch.</summary>
    public IEnumerable<(Position Site, double Take)> Kerbs() =>
        Takes(new KerbSpots(_day, Legs())).Select(best => (_day.Network.PositionAt(best.Spot), best.Take));

    /// <summary>What a robber on each piece of street can expect in its best watch. Guarded pieces are left out.</summary>
    public IEnumerable<(Piece Piece, double Take)> Streets()
    {
        var spots = new StreetSpots(_day, Legs());
        return Takes(spots).Select(best => (spots.PieceAt(best.Spot), best.Take));
    }

    private List<IReadOnlyList<TimedLeg>> Legs() => _plans.ConvertAll(plan => plan.Walk.Legs);

    private List<SpotTake> Takes(Spots spots) => spots.Richest([.. _plans.Select(plan => plan.Probability)], spots.Count);
}
