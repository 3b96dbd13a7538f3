using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Production.Solving;

/// <summary>Routes and orders that are being changed, with their sums kept up to date and a way back.</summary>
internal sealed class WorkingPlan
{
    private readonly ProductionCase _study;
    private readonly Order _nothing;
    private readonly Order[] _orders;
    private readonly int[][] _vehicleOf;
    private readonly Stack<(int Period, int Vehicle, Route Route)> _formerRoutes = new();
    private readonly Stack<(int Customer, Order Order)> _formerOrders = new();

    /// <param name="routes">By period. Each stop's amount is the most that its order may start with.</param>
    public WorkingPlan(ProductionCase study, Orders orders, Route[][] routes)
    {
        var (periods, home) = (study.Periods, new Route(study, [], []));
        (_study, _nothing, Losses) = (study, new(new double[periods], new double[periods], 0), new double[periods]);
        (Routes, MakingRoom) = (Table.Of(periods, study.Vehicles.Count, (_, _) => home), Table.Of(periods, _ => study.Capacity));
        (_orders, _vehicleOf) = (Table.Of(study.Customers.Length, _ => _nothing), Table.Of(periods, study.Customers.Length, (_, _) => -1));
        var rooms = Array.ConvertAll(routes, inPeriod => inPeriod.SelectMany(route => route.Customers.Zip(route.Amounts)).ToDictionary());
        for (int c = 0; c < _orders.Length; c++)
        {
            var offers = Array.ConvertAll(rooms, room => new Offer(0, 0, room.GetValueOrDefault(c)));
            Set(c, orders.For(c, offers, Array.ConvertAll(rooms, room => room.ContainsKey(c)), MakingRoom));
        }

        for (int t = 0; t < periods; t++)
        {
            Reroute(t, [.. routes[t].Select(route => route.Customers)]);
        }
    }

    /// <summary>By period and vehicle; some are empty.</summary>
    public Route[][] Routes { get; }

    public double[] Losses { get; }

    public double[] MakingRoom { get; }

    /// <summary>Travel, less what the orders save on buying everything.</summary>
    public double Cost { get; private set; }

    /// <summary>By period, the customers of each vehicle that drives.</summary>
    public int[][][] Visits =>
        Array.ConvertAll(Routes, routes => routes.Select(route => route.Customers).Where(stops => stops.Length > 0).ToArray());

    /// <returns>Null if the customer is not visited then.</returns>
    public Route? RouteOf(int period, int customer) => _vehicleOf[period][customer] is >= 0 and var k ? Routes[period][k] : null;

    public void Remove(int customer)
    {
        Set(customer, _nothing);
        for (int t = 0; t < Routes.Length; t++)
        {
            if (_vehicleOf[t][customer] is >= 0 and var k)
            {
                Set(t, k, Routes[t][k].Without(_study, customer));
            }
        }
    }

    public void Insert(int customer, Order order, Offer[] offers, bool[] visits)
    {
        Set(customer, order);
        for (int t = 0; t < Routes.Length; t++)
        {
            if (visits[t])
            {
                Set(t, offers[t].Vehicle, Routes[t][offers[t].Vehicle].With(_study, offers[t].At, customer, order.Amounts[t]));
            }
        }
    }

    /// <summary>Gives a period's customers other routes, and the same amounts.</summary>
    public void Reroute(int period, IReadOnlyList<int[]> routes)
    {
        for (int k = 0; k < Routes[period].Length; k++)
        {
            Set(period, k, Route.Of(_study, k < routes.Count ? routes[k] : [], c => _orders[c].Amounts[period]));
        }

        Keep();
    }

    public void Keep()
    {
        _formerRoutes.Clear();
        _formerOrders.Clear();
    }

    /// <summary>Back to the last <see cref="Keep"/>.</summary>
    public void Undo()
    {
        while (_formerRoutes.TryPop(out var former))
        {
            Replace(former.Period, former.Vehicle, former.Route);
        }

        while (_formerOrders.TryPop(out var former))
        {
            Replace(former.Customer, former.Order);
        }
    }

    private void Set(int period, int vehicle, Route route) => _formerRoutes.Push((period, vehicle, Replace(period, vehicle, route)));

    private void Set(int customer, Order order) => _formerOrders.Push((customer, Replace(customer, order)));

    private Route Replace(int period, int vehicle, Route route)
    {
        var (former, vehicleOf) = (Routes[period][vehicle], _vehicleOf[period]);
        foreach (int c in former.Customers)
        {
            vehicleOf[c] = vehicleOf[c] == vehicle ? -1 : vehicleOf[c];
        }

        foreach (int c in route.Customers)
        {
            vehicleOf[c] = vehicle;
        }

        (Routes[period][vehicle], Cost, Losses[period]) =
            (route, Cost + route.Travel - former.Travel, Losses[period] + route.Loss - former.Loss);
        return former;
    }

    private Order Replace(int customer, Order order)
    {
        var former = _orders[customer];
        for (int t = 0; t < MakingRoom.Length; t++)
        {
            MakingRoom[t] += former.MadeIn[t] - order.MadeIn[t];
        }

        (_orders[customer], Cost) = (order, Cost + former.Saving - order.Saving);
        return former;
    }
}
