using System.Text.RegularExpressions;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Instances;

/// <summary>
/// The capacitated VRPLIB forms: with or without windows, LKH's for pickups, and PyVRP's for reloads, mixed fleets and customers that need
/// a kind of vehicle. A field that would change the problem is refused, never passed over.
/// </summary>
internal sealed partial class VrplibReader(List<InstanceLine> lines, FaultList faults)
{
    // A fleet that may be mixed at will lists each kind once for each customer.
    private const int MostListedVehicles = 50_000;

    private readonly Dictionary<string, (InstanceLine Head, List<InstanceLine> Rows)> _fields = new(StringComparer.OrdinalIgnoreCase);

    public Instance Read()
    {
        Gather();
        long size = Required("DIMENSION").Head.EndingAfter(2).Whole(1, "DIMENSION", 1);
        var customers = new Customer[size - 1 > Limits.Sites ? throw InstanceLine.TooLarge(faults.Source, size - 1) : size];
        double service = Optional("SERVICE_TIME")?.Head.EndingAfter(2).Figure(1, "SERVICE_TIME") ?? 0;
        Array.Fill(customers, new(0, 0, 0, 0, double.PositiveInfinity, service));
        bool listed = Word("EDGE_WEIGHT_TYPE", "EUC_2D", "EXACT_2D", "EXPLICIT") == "EXPLICIT";
        Word("TYPE", "CVRP", "ACVRP", "CVRPTW", "VRPTW", "VRPSPD", "VRPSPDTW", "MTVRP", "MTVRPTW", "MTVRPTWR", "HFVRP", "SDVRPTW");
        string? form = Word("EDGE_WEIGHT_FORMAT", listed ? MatrixForms.Names : [.. MatrixForms.Names, "FUNCTION"]);
        Word("NODE_COORD_TYPE", "TWOD_COORDS", "NO_COORDS");
        Fill(customers, "NODE_COORD_SECTION", 2, !listed, (row, at) => at with { X = row.Coordinate(1, "x"), Y = row.Coordinate(2, "y") });
        bool hasPickups = _fields.ContainsKey("PICKUP_AND_DELIVERY_SECTION");
        RefuseTogether("PICKUP_AND_DELIVERY_SECTION", "DEMAND_SECTION");
        RefuseTogether("VEHICLES_RELOAD_DEPOT_SECTION", "VEHICLES_MAX_DURATION");
        Fill(customers, "PICKUP_AND_DELIVERY_SECTION", 6, false, WithPickup);
        Fill(customers, "RELEASE_TIME_SECTION", 1, false, (row, at) => at with { Release = row.Figure(1, "the release time") });
        Fill(customers, "DEMAND_SECTION", 1, !hasPickups, (row, at) => at with { Demand = row.Whole(1, "the demand") });
        Fill(customers, "SERVICE_TIME_SECTION", 1, false, (row, at) => at with { Service = row.Figure(1, "the service time") });
        Fill(customers, "TIME_WINDOW_SECTION", 2, false, (row, at) =>
            row.Window(1) is var (ready, due) ? at with { Ready = ready, Due = due } : at);
        Optional("DEPOT_SECTION")?.Rows.Find(row => row.Words is not (["1"] or ["-1"]))?.Fault("the only depot must be node 1");
        customers[0] = customers[0] with { Service = 0 };
        int vehicles = (int)(Optional("VEHICLES")?.Head.EndingAfter(2).Whole(1, "VEHICLES", 0, int.MaxValue) ?? size - 1);
        var fleet = Fleet(vehicles, customers.Length, out long capacity);
        var instance = new Instance(customers, vehicles, capacity)
        {
            Distances = listed ? Matrix(customers.Length, form ?? MatrixForms.Full) : null,
            Fleet = fleet,
            MaxDuration = Optional("VEHICLES_MAX_DURATION")?.Head.EndingAfter(2).Figure(1, "VEHICLES_MAX_DURATION"),
        };
        foreach (var (name, (head, _)) in _fields.Where(field => !ChangesNothing(field.Value.Head, instance)))
        {
            head.Fault($"{Quote.Of(name)} is not a field of the problems that can be solved here");
        }

        return instance;
    }

    // Names, drawings and known results; LKH's own scale; and a longest route that none can reach, or of 0, which means none.
    private static bool ChangesNothing(InstanceLine head, Instance instance) => head.Words[0].ToUpperInvariant() switch
    {
        "NAME" or "COMMENT" or "EOF" or "DISPLAY_DATA_TYPE" or "DISPLAY_DATA_SECTION" => true,
        "BEST_KNOWN" or "BEST_KNOWN_SOLUTION" or "OPTIMUM" or "OPTIMAL_VALUE" or "SCALE" => true,
        "DISTANCE" => head.EndingAfter(2).Figure(1, "DISTANCE") is var most && (most == 0 || most >= instance.LongestRoute()),
        _ => false,
    };

    // The node, a demand that LKH does not use, the window, the service time, the pickup and the delivery.
    private static Customer WithPickup(InstanceLine row, Customer customer)
    {
        var (ready, due) = row.Window(2);
        return customer with
        {
            Ready = ready,
            Due = due,
            Service = row.Figure(4, "the service time"),
            Pickup = row.Whole(5, "the pickup"),
            Demand = row.Whole(6, "the delivery"),
        };
    }

    /// <param name="capacity">Of the largest vehicle.</param>
    /// <returns>Null if no section describes the vehicles one by one.</returns>
    private ListedVehicle[]? Fleet(int vehicles, int nodes, out long capacity)
    {
        bool listsCapacities = _fields.ContainsKey("CAPACITY_SECTION");
        capacity = (listsCapacities ? Optional("CAPACITY") : Required("CAPACITY"))?.Head.EndingAfter(2).Whole(1, "CAPACITY") ?? 0;
        if (!listsCapacities && !_fields.Keys.Any(name => VehicleSection().IsMatch(name)))
        {
            return null;
        }

        if (vehicles > MostListedVehicles)
        {
            throw new BadInputException(faults.Source, $"lists {vehicles} vehicles; the most that can be planned is {MostListedVehicles}");
        }

        var fleet = new ListedVehicle[vehicles];
        Array.Fill(fleet, new(capacity));
        Fill(fleet, "CAPACITY_SECTION", 1, false, (row, at) => at with { Capacity = row.Whole(1, "the capacity") });
        Fill(fleet, "VEHICLES_FIXED_COST_SECTION", 1, false, (row, at) => at with { FixedCost = row.Figure(1, "the fixed cost") });
        Fill(fleet, "VEHICLES_UNIT_DISTANCE_COST_SECTION", 1, false, (row, at) => at with { CostPerDistance = row.Figure(1, "the cost") });
        Fill(fleet, "VEHICLES_RELOAD_DEPOT_SECTION", values: null, false, (row, at) =>
            at with { Reloads = row.EndingAfter(2).Words.Length > 1 && row.Whole(1, "the depot", 1, 1) == 1 });
        Fill(fleet, "VEHICLES_ALLOWED_CLIENTS_SECTION", values: null, false, (row, at) => at with { Allowed = Customers(row, nodes) });
        capacity = fleet.Select(vehicle => vehicle.Capacity).DefaultIfEmpty().Max();
        return fleet;
    }

    private static HashSet<int> Customers(InstanceLine row, int nodes) =>
        [.. Enumerable.Range(1, row.Words.Length - 1).Select(word => (int)row.Whole(word, "a customer's node", 1, nodes) - 1)];

    [GeneratedRegex("^VEHICLES_.*_SECTION$", RegexOptions.IgnoreCase)]
    private static partial Regex VehicleSection();

    private void RefuseTogether(string one, string other)
    {
        if (_fields.ContainsKey(one) && _fields.TryGetValue(other, out var field))
        {
            field.Head.Fault($"{other} cannot be solved here together with {one}");
        }
    }

    private void Gather()
    {
        List<InstanceLine> rows = [];
        foreach (var line in lines)
        {
            if (line.StartsWithNumber)
            {
                rows.Add(line);
            }
            else if (!_fields.TryAdd(line.Words[0], (line, rows = []))
                && !line.Words[0].Equals("COMMENT", StringComparison.OrdinalIgnoreCase))
            {
                line.Fault($"{Quote.Of(line.Words[0])} is given twice");
            }
        }
    }

    private (InstanceLine Head, List<InstanceLine> Rows)? Optional(string name) => _fields.Remove(name, out var field) ? field : null;

    private (InstanceLine Head, List<InstanceLine> Rows) Required(string name) =>
        Optional(name) ?? throw new BadInputException(faults.Source, $"has no {name}");

    private string? Word(string name, params string[] allowed)
    {
        var head = Optional(name)?.Head;
        string? word = head?.Words.ElementAtOrDefault(1)?.ToUpperInvariant();
        if (head is not null && !allowed.Contains(word))
        {
            head.Fault($"{name} must be {string.Join(" or ", allowed)}, not {Quote.Of(word ?? "")}");
        }

        return word;
    }

    /// <param name="items">The customers, or the vehicles.</param>
    /// <param name="values">On each line, after its number; null for any.</param>
    private void Fill<T>(T[] items, string name, int? values, bool required, Func<InstanceLine, T, T> read)
    {
        if ((required ? Required(name) : Optional(name)) is not var (head, rows))
        {
            return;
        }

        string item = typeof(T) == typeof(Customer) ? "node" : "vehicle";
        var seen = new HashSet<long>();
        foreach (var row in rows.Where(_ => items.Length > 0))
        {
            long number = row.EndingAfter(1 + (values ?? row.Words.Length)).Whole(0, $"the {item}", 1, items.Length);
            items[number - 1] = read(row, items[number - 1]);
            seen.Add(number);
        }

        if (seen.Count != items.Length || rows.Count != items.Length)
        {
            string listed = Plural.Of(rows.Count, "line");
            head.Fault($"{name} must list each of the {items.Length} {item}s once; it has {listed} for {seen.Count} of them");
        }
    }

    private double[] Matrix(int size, string form)
    {
        var (head, rows) = Required("EDGE_WEIGHT_SECTION");
        double[] listed = [.. rows.SelectMany(row => row.Words.Select((_, at) => row.Figure(at, "a distance")))];
        int expected = MatrixForms.Cells(form, size).Count();
        if (listed.Length != expected)
        {
            head.Fault($"EDGE_WEIGHT_SECTION must hold {expected} distances, as a {form} of {size} nodes does, not {listed.Length}");
        }

        double[] distances = new double[size * size];
        foreach (var ((from, to), distance) in MatrixForms.Cells(form, size).Zip(listed))
        {
            distances[(from * size) + to] = distance;
            if (form != MatrixForms.Full)
            {
                distances[(to * size) + from] = distance;
            }
        }

        return distances;
    }
}
