using Dispatch.Studies.Running;

namespace Dispatch.Studies.Production;

/// <summary>Plays a written plan through, period by period, from the case alone. It shares no code with the solvers.</summary>
internal sealed class ProductionChecker(ProductionCase study)
{
    private readonly Verdict _verdict = new();
    private readonly Dictionary<string, int> _places =
        study.Customers.Index().ToDictionary(customer => customer.Item.Id, customer => customer.Index + 1);
    private readonly Store[] _stores = [study.Plant, .. study.Customers.Select(customer => customer.Store)];
    private double[][] _stock = [];
    private double _cost;

    /// <summary>After a check: each period's accident loss.</summary>
    public List<double> Losses { get; } = [];

    public Verdict Check(ProductionPlan plan)
    {
        _stock = [.. _stores.Select(store => store.Initial.ToArray())];
        bool inOrder = plan.Periods.Select(period => period.Period).SequenceEqual(Enumerable.Range(1, study.Periods));
        bool sound = _verdict.Require(inOrder, "its periods are not 1 to the last")
            && plan.Periods.All(
                period => _verdict.Require(IsSound(period), $"period {period.Period} has an unknown name or a negative amount"));
        foreach (var period in sound ? plan.Periods : [])
        {
            Produce(period);
            Losses.Add(period.Routes.Sum(route => Drive(route, period.Period)));
            _verdict.Require(
                period.Routes.All(route => route.Vehicle >= 1 && route.Vehicle <= study.Vehicles.Count)
                    && IsOnceEach(period.Routes.Select(r => r.Vehicle)),
                $"period {period.Period} uses an unknown vehicle, or one twice");
            _verdict.Require(IsOnceEach(Stops(period).Select(stop => stop.Customer)), $"period {period.Period} visits a customer twice");
            foreach (var (customer, bought) in period.Outsourced)
            {
                Move(bought, _places[customer], 1);
                _cost += study.Products.Sum(product => product.OutsourceCost * bought.GetValueOrDefault(product.Id));
            }

            Close(period.Period);
        }

        _verdict.Objectives = [_cost, Losses.Append(0).Max()];
        return _verdict;
    }

    private static IEnumerable<PlannedStop> Stops(PeriodPlan period) => period.Routes.SelectMany(route => route.Stops);

    private static bool IsOnceEach<T>(IEnumerable<T> names)
        where T : notnull => names.CountBy(name => name).All(name => name.Value == 1);

    private bool IsSound(PeriodPlan period) =>
        Stops(period).Select(stop => stop.Customer).Concat(period.Outsourced.Keys).All(_places.ContainsKey)
        && Stops(period).Select(stop => stop.Deliver).Concat(period.Outsourced.Values).Append(period.Produced)
            .All(amounts => amounts.All(amount => amount.Value >= 0 && study.Products.Any(product => product.Id == amount.Key)));

    private void Produce(PeriodPlan period)
    {
        _verdict.RequireAtMost(period.Produced.Values.Sum(), study.Capacity, $"production in period {period.Period}");
        Move(period.Produced, 0, 1);
        _cost += study.Products.Sum(product =>
            period.Produced.GetValueOrDefault(product.Id) is > 0 and var made ? product.SetupCost + (product.UnitCost * made) : 0);
    }

    private double Drive(PlannedRoute route, int period)
    {
        var (load, loss, here) = (route.Stops.Sum(stop => stop.Deliver.Values.Sum()), 0.0, 0);
        _verdict.RequireAtMost(load, study.Vehicles.Capacity, $"the load of vehicle {route.Vehicle} in period {period}");
        foreach (var stop in route.Stops)
        {
            int next = _places[stop.Customer];
            _cost += study.TravelCost[here][next];
            loss += study.Risk[here][next] * ((study.UnitValue * load) + study.Vehicles.Value);
            Move(stop.Deliver, 0, -1);
            Move(stop.Deliver, next, 1);
            (load, here) = (load - stop.Deliver.Values.Sum(), next);
        }

        _cost += study.TravelCost[here][0];
        return loss + (study.Risk[here][0] * study.Vehicles.Value);
    }

    private void Move(IReadOnlyDictionary<string, double> amounts, int place, int sign)
    {
        foreach (var (p, product) in study.Products.Index())
        {
            _stock[place][p] += sign * amounts.GetValueOrDefault(product.Id);
        }
    }

    private void Close(int period)
    {
        foreach (var (place, stock) in _stock.Index())
        {
            string name = place == 0 ? "the plant" : study.Customers[place - 1].Id;
            foreach (var (p, product) in study.Products.Index())
            {
                double demand = place == 0 ? 0 : study.Customers[place - 1].Demand[p][period - 1];
                double scale = place == 0 ? study.Vehicles.Capacity : study.Customers[place - 1].Demand[p].Max();
                stock[p] -= demand;
                _verdict.Require(!Verdict.Exceeds(scale, scale + stock[p]), $"{name} is short of {product.Id} in period {period}");
                _cost += stock[p] * _stores[place].HoldingCost[p];
            }

            _verdict.RequireAtMost(stock.Sum(), _stores[place].Storage, $"the stock of {name} after period {period}");
        }
    }
}
