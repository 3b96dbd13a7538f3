using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Methods.Days;
using Google.OrTools.Sat;

namespace Dispatch.Methods.Exact;

/// <summary>
/// One day's routes within the hard limits. The paper indexes each link by van and by move; here a route carries its van's limits
/// from stop to stop, which leaves no equal vans to swap.
/// </summary>
internal sealed class DayModel
{
    private readonly CpModel _model;
    private readonly HardLimits _limits;
    private readonly IGrouping<VanLimits, int>[] _kindsOfVan;

    // By site and kind of van: whether such a van makes it its first stop.
    private readonly Dictionary<int, BoolVar[]> _opens = [];

    public DayModel(CpModel model, PlanningDay day)
    {
        (_model, Day, _limits) = (model, day, HardLimits.Of(day));
        _kindsOfVan = [.. Enumerable.Range(0, _limits.Vans.Length).GroupBy(van => _limits.Vans[van])];
        long largest = _limits.Vans.Select(van => van.Load).DefaultIfEmpty(-1).Max();
        var calls = _limits.Sites.Select(site => _limits[site])
            .Where(call => call.Open.Count > 0 && Math.Max(call.Deliver, call.Collect) <= largest);
        long mostOnBoard = Math.Min(largest, calls.Sum(call => Math.Max(call.Deliver, call.Collect)));
        Stops = calls.ToDictionary(call => call.Place, call => new StopModel(model, call, mostOnBoard, _limits.Hours));
        int[] places = [Network.VaultPlace, .. Stops.Keys];
        Links = places
            .SelectMany(from => places.Where(to => to != from && _limits.Travel.HasRoad(from, to)).Select(to => new Link(from, to)))
            .ToDictionary(link => link, _ => model.NewBoolVar(""));
        foreach (var (link, driven) in Links)
        {
            Action<Link, BoolVar> constrain = link.From == Network.VaultPlace ? Leave : link.To == Network.VaultPlace ? Return : Drive;
            constrain(link, driven);
        }

        Connect(places);
        foreach (var (kind, vans) in _kindsOfVan.Index())
        {
            model.Add(LinearExpr.Sum(_opens.Values.Select(opens => opens[kind])) <= vans.Count());
        }

        GoesOut = model.NewBoolVar("");
        model.AddMaxEquality(GoesOut, Stops.Values.Select(stop => (LinearExpr)stop.Served).Append(LinearExpr.Constant(0)));
    }

    public PlanningDay Day { get; }

    /// <summary>By place, the sites that are open and that some van could carry.</summary>
    public Dictionary<int, StopModel> Stops { get; }

    /// <summary>Whether each link is driven.</summary>
    public Dictionary<Link, BoolVar> Links { get; }

    public BoolVar GoesOut { get; }

    public LinearExpr Metres => LinearExpr.WeightedSum(Links.Values, Links.Keys.Select(link => _limits.Travel.Metres(link.From, link.To)));

    public List<TimedRoute> Read(CpSolver solver)
    {
        var next = Links.Where(link => solver.BooleanValue(link.Value)).ToLookup(link => link.Key.From, link => link.Key.To);
        var free = Array.ConvertAll(_kindsOfVan, vans => new Queue<int>(vans));
        var routes = new List<TimedRoute>();
        foreach (int first in next[Network.VaultPlace])
        {
            var stops = new List<int>();
            for (int place = first; place != Network.VaultPlace; place = next[place].Single())
            {
                stops.Add(place);
            }

            int van = free[Array.FindIndex(_opens[first], solver.BooleanValue)].Dequeue();
            routes.Add(new(van, [.. stops], [.. stops.Select(place => (int)solver.Value(Stops[place].Start))]));
        }

        return [.. routes.OrderBy(route => route.Van)];
    }

    // A spare node, which only the vault links to, keeps the circuits well formed on a day when no van can go out.
    private void Connect(int[] places)
    {
        var circuits = _model.AddMultipleCircuit();
        circuits.AddArc(0, places.Length, _model.TrueLiteral());
        circuits.AddArc(places.Length, 0, _model.TrueLiteral());
        foreach (var (link, driven) in Links)
        {
            circuits.AddArc(Array.IndexOf(places, link.From), Array.IndexOf(places, link.To), driven);
        }

        for (int node = 1; node < places.Length; node++)
        {
            circuits.AddArc(node, node, Stops[places[node]].Served.Not());
        }
    }

    private void Leave(Link link, BoolVar driven)
    {
        var stop = Stops[link.To];
        var departure = stop.Start - _limits.Travel.Seconds(link.From, link.To);
        _model.Add(departure >= _limits.Hours.First).OnlyEnforceIf(driven);
        _model.Add(stop.Leg == 0).OnlyEnforceIf(driven);
        _opens[link.To] = Array.ConvertAll(_kindsOfVan, _ => _model.NewBoolVar(""));
        _model.Add(LinearExpr.Sum(_opens[link.To]) == driven);
        foreach (var (opens, van) in _opens[link.To].Zip(_kindsOfVan.Select(vans => vans.Key)))
        {
            _model.Add(stop.CashLimit <= van.Load).OnlyEnforceIf(opens);
            _model.Add(stop.BackBy <= departure + van.ShiftSeconds).OnlyEnforceIf(opens);
        }
    }

    private void Drive(Link link, BoolVar driven)
    {
        var (from, to) = (Stops[link.From], Stops[link.To]);
        BoundedLinearExpression[] carried =
        [
            to.Start == from.Start + from.Call.ServiceSeconds + _limits.Travel.Seconds(link.From, link.To) + to.Wait,
            to.Leg == from.Leg + 1,
            from.ToDeliver >= to.ToDeliver + from.Call.Deliver,
            to.Collected >= from.Collected + to.Call.Collect,
            .. _kindsOfVan.Length > 1 ? [to.CashLimit <= from.CashLimit] : Array.Empty<BoundedLinearExpression>(),
            .. _kindsOfVan.Any(vans => vans.Key.ShiftSeconds < Itinerary.NoLimit)
                ? [to.BackBy <= from.BackBy] : Array.Empty<BoundedLinearExpression>(),
        ];
        Array.ForEach(carried, holds => _model.Add(holds).OnlyEnforceIf(driven));
    }

    private void Return(Link link, BoolVar driven)
    {
        var stop = Stops[link.From];
        _model.Add(stop.Start + stop.Call.ServiceSeconds + _limits.Travel.Seconds(link.From, link.To) <= stop.BackBy).OnlyEnforceIf(driven);
    }
}
