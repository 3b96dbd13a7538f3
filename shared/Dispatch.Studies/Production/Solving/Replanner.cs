namespace Dispatch.Studies.Production.Solving;

/// <summary>
/// Ruin and recreate across periods: takes a few customers out of every route, then decides their visits and amounts afresh.
/// </summary>
/// <param name="lossPrices">By period, what a unit of accident loss counts as in cost. They may change between steps.</param>
internal sealed class Replanner(
    ProductionCase study, WorkingPlan draft, Orders orders, double[] lossPrices, double lossLimit, Random random)
{
    private const int MostRemoved = 5;
    private const int BlinkOneIn = 16;

    private readonly Offer[] _offers = new Offer[study.Periods];
    private readonly bool[] _visits = new bool[study.Periods];

    public void Step()
    {
        int[] removed = Choose();
        Array.ForEach(removed, draft.Remove);
        random.Shuffle(removed);

        // A route may pay only once it has several stops, and be safe enough only with its last: so some steps insist, or ignore the limit.
        double limit = random.Next(2) == 0 ? lossLimit : double.PositiveInfinity;
        int insisted = random.Next(4) == 0 ? random.Next(study.Periods) : -1;
        double priceShare = random.Next(2) == 0 ? 1 : 1.5 * random.NextDouble();
        foreach (int customer in removed)
        {
            Insert(customer, limit, priceShare, insisted);
            insisted = random.Next(3) == 0 ? -1 : insisted;
        }
    }

    /// <summary>Plans one customer that is in no route.</summary>
    /// <param name="insisted">A period whose visit is drawn by lot and not weighed, or -1.</param>
    public void Insert(int customer, double limit, double priceShare, int insisted)
    {
        for (int t = 0; t < study.Periods; t++)
        {
            _offers[t] = BestOffer(customer, t, limit, priceShare * lossPrices[t]);
            _visits[t] = double.IsFinite(_offers[t].Fixed) && (t != insisted || random.Next(5) > 0);
        }

        orders.Improve(customer, _offers, _visits, insisted, draft.MakingRoom);
        draft.Insert(customer, orders.For(customer, _offers, _visits, draft.MakingRoom), _offers, _visits);
    }

    // A string of one period's route, and some customers from anywhere.
    private int[] Choose()
    {
        var (count, first) = (random.Next(1, Math.Min(MostRemoved, study.Customers.Length) + 1), random.Next(study.Customers.Length));
        int[] stops = draft.RouteOf(random.Next(study.Periods), first)?.Customers ?? [first];
        int length = random.Next(1, Math.Min(count, stops.Length) + 1);
        int start = Math.Min(Array.IndexOf(stops, first), stops.Length - length);
        var chosen = new List<int>(stops.AsSpan(start, length).ToArray());
        while (chosen.Count < count)
        {
            if (random.Next(study.Customers.Length) is var other && !chosen.Contains(other))
            {
                chosen.Add(other);
            }
        }

        return [.. chosen];
    }

    private Offer BestOffer(int customer, int period, double limit, double lossPrice)
    {
        var (wanted, savingEach) = orders.Need(customer, period, random.Next(4) == 0 ? 2 : 1);
        var (place, lossRoom, triedEmpty) = (customer + 1, limit - draft.Losses[period], false);
        var (best, leastScore) = (new Offer(double.PositiveInfinity, 0, 0), double.PositiveInfinity);
        foreach (var (k, route) in draft.Routes[period].Index())
        {
            if (route.Customers.Length == 0 && triedEmpty)
            {
                continue;
            }

            triedEmpty |= route.Customers.Length == 0;
            for (int at = 0; at < route.Links.Length; at++)
            {
                ref readonly var link = ref route.Links[at];
                double riskThere = study.Risk[link.From][place], lossEach = study.UnitValue * (link.RiskBefore + riskThere);
                double loss = (riskThere + study.Risk[place][link.To] - link.Risk) * link.Value;
                double room = study.Vehicles.Capacity - route.Load;
                room = lossEach * room > lossRoom - loss ? (lossRoom - loss) / lossEach : room;
                double cost = study.TravelCost[link.From][place] + study.TravelCost[place][link.To] - link.Travel + (lossPrice * loss);
                double score = cost + ((room < wanted ? room : wanted) * Math.Min(0, (lossPrice * lossEach) - savingEach));
                if (score < leastScore && loss <= lossRoom && random.Next(BlinkOneIn) > 0)
                {
                    (best, leastScore) = (new(cost, lossPrice * lossEach, room, k, at), score);
                }
            }
        }

        return best;
    }
}
