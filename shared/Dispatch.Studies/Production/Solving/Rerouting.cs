using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;
using Dispatch.Routing;
using Dispatch.Routing.Problems;

namespace Dispatch.Studies.Production.Solving;

/// <summary>
/// Improves one period's routes, at fixed amounts, with the vans' route search. The accident loss has the form of its robbery risk:
/// the vehicle's share goes into a link's length, and the load's share is the link's price.
/// </summary>
internal static class Rerouting
{
    // The search counts in whole numbers: these are a full vehicle, and the dearest link.
    private const double FullLoad = 1e6, LongestLink = 1e6;
    private const int Coolings = 4;

    /// <param name="heat">The first temperature, as a share of a short link's length.</param>
    public static IReadOnlyList<int[]> Improve(
        ProductionCase study, Route[] routes, double lossPrice, int steps, double heat, Random random)
    {
        int[] customers = [.. routes.SelectMany(route => route.Customers)], places = [0, .. customers.Select(c => c + 1)];
        int side = places.Length;
        double Risk(int cell) => study.Risk[places[cell / side]][places[cell % side]];
        double[] lengths = [.. Enumerable.Range(0, side * side).Select(cell =>
            study.TravelCost[places[cell / side]][places[cell % side]] + (lossPrice * study.Vehicles.Value * Risk(cell)))];
        double metresPerCost = LongestLink / (1e-9 + lengths.Max() + (lossPrice * study.UnitValue * study.Vehicles.Capacity));
        double unitsPerAmount = FullLoad / study.Vehicles.Capacity;

        var always = new Interval(0, Itinerary.NoLimit - 1);
        var problem = RoutingProblem.Plain(
            new(side, Array.ConvertAll(lengths, length => (int)(length * metresPerCost)), new int[lengths.Length], TravelSource.Given),
            [.. routes.SelectMany(route => route.Amounts)
                .Select(amount => new PlainStop((long)Math.Max(0, amount * unitsPerAmount), always, 0))],
            routes.Length, (long)FullLoad, always);
        int next = 1;
        if (side < 3 || problem.Evaluate([.. routes.Select(route => route.Customers.Select(_ => next++).ToArray())]) is not { } start)
        {
            return [.. routes.Select(route => route.Customers)];
        }

        var search = new PricedSearch(problem, start, random.Next());
        for (int cell = 0; cell < lengths.Length; cell++)
        {
            search.Prices.Add(new(cell / side, cell % side), metresPerCost * lossPrice * study.UnitValue * Risk(cell) / unitsPerAmount);
        }

        for (int cooling = 0; cooling < Coolings; cooling++)
        {
            search.Run(steps / Coolings, heat * search.MeanLinkMetres * Math.Pow(0.3, cooling));
        }

        return [.. search.Current.Routes.Select(route => Array.ConvertAll(route, place => customers[place - 1]))];
    }
}
