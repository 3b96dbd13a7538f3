using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;
using NodaTime;

namespace Dispatch.Domain.Plans;

/// <param name="Reason">Which limit stops it, and what would lift it. It never holds an amount.</param>
/// <param name="Code">Null in a plan that was made by hand, or by release 1.0.</param>
internal sealed record Unserved(string Site, string Reason, string? Code = null, ReasonArgs? Args = null)
{
    public static Unserved Of(string site, Reason reason) => new(site, reason.Text, reason.Code, reason.Args);
}

internal sealed record LotteryEntry(double Probability, IReadOnlyList<Route> Routes);

/// <summary>How often the best robber would choose this link.</summary>
internal sealed record AttackEntry(string From, string To, double Probability)
{
    public static Dictionary<Link, double> ByLink(Network network, IEnumerable<AttackEntry> attack) => attack.ToDictionary(
        entry => new Link(network.PlaceOf(entry.From)!.Value, network.PlaceOf(entry.To)!.Value), entry => entry.Probability);
}

/// <param name="Risk">The expected loss against the day's attack.</param>
internal sealed record FrontPoint(long Metres, double Risk, IReadOnlyList<Route> Routes);

/// <summary>One day of a plan file.</summary>
internal sealed record DayPlan(
    LocalDate Date,
    long Metres,
    long ShortestMetres,
    IReadOnlyList<Route> Routes,
    IReadOnlyList<Unserved> Unserved,
    IReadOnlyList<Waiver> Waivers)
{
    public TravelSource? Travel { get; init; }

    /// <summary>Null unless a vehicle has costs.</summary>
    public double? Cost { get; init; }

    /// <summary>The cost of the cheapest plan found, by which the limit on detours goes; null unless a vehicle has costs.</summary>
    public double? CheapestCost { get; init; }

    /// <summary>What a robber who knew these very routes would expect from their best link.</summary>
    public double? LossIfKnown { get; init; }

    /// <summary>What a robber who knows the lottery, but not the draw, expects from the best link.</summary>
    public double? WorstCaseLoss { get; init; }

    /// <summary>Proven: no lottery that serves these sites has a lower worst-case loss.</summary>
    public double? LossFloor { get; init; }

    /// <summary>The weighted sum of what the kerb, street and link robbers expect, who know the lottery but not the draw.</summary>
    public double? AmbushLoss { get; init; }

    /// <summary>The same sum for robbers who knew these very routes.</summary>
    public double? AmbushLossIfKnown { get; init; }

    public double? KerbLoss { get; init; }

    /// <summary>Only with a map.</summary>
    public double? StreetLoss { get; init; }

    public IReadOnlyList<RobberFigures>? Robbers { get; init; }

    /// <summary>The busiest watch inside the guarded circle, which no loss counts.</summary>
    public RobberTarget? Guarded { get; init; }

    public IReadOnlyList<LotteryEntry>? Lottery { get; init; }

    public IReadOnlyList<AttackEntry>? Attack { get; init; }

    public IReadOnlyList<FrontPoint>? Front { get; init; }

    /// <summary>The paths that the routes and the lottery name; null with no map.</summary>
    public IReadOnlyList<StreetPath>? Paths { get; init; }

    /// <summary>The plan that drives these routes, with every figure worked out from them.</summary>
    public static DayPlan Of(PlanningDay day, IReadOnlyList<Route> routes, IReadOnlyList<Unserved> unserved, long? shortestMetres = null)
    {
        var walk = PlanWalk.Of(day, routes);
        return new(day.Date, walk.Metres, shortestMetres ?? walk.Metres, routes, unserved, walk.Waivers)
        {
            Travel = day.Network.Travel.Source,
            Cost = walk.Cost,
            CheapestCost = walk.Cost,
            LossIfKnown = LinkLoss.IfKnown(day.Saw, walk.Legs),
            Paths = day.Paths.Count > 0 ? day.Paths : null,
        };
    }

    /// <summary>The plan with these figures for the three robbers. Their floors stay as they were.</summary>
    public DayPlan With(AmbushFigures figures) => this with
    {
        AmbushLoss = figures.Loss,
        AmbushLossIfKnown = figures.LossIfKnown,
        KerbLoss = figures.LossTo(Robber.Kerb),
        StreetLoss = figures.LossTo(Robber.Street),
        Robbers = [.. figures.Robbers.Select(robber => robber with { Floor = FloorOf(robber.Robber) })],
        Guarded = figures.Guarded,
    };

    /// <summary>Proven: no lottery that serves these sites has a lower ambush loss. Null unless every robber has a floor.</summary>
    public double? AmbushFloor() => Robbers is { Count: > 0 } robbers && robbers.All(robber => robber.Floor is not null)
        ? robbers.Sum(robber => robber.Weight * robber.Floor)
        : null;

    private double? FloorOf(Robber robber) =>
        robber == Robber.Link ? LossFloor : Robbers?.FirstOrDefault(known => known.Robber == robber)?.Floor;
}
