using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Instances;

/// <summary>
/// The capacitated VRPLIB forms, with or without windows. A field that would change the problem is refused, never passed over.
/// </summary>
internal sealed class VrplibReader(List<InstanceLine> lines, FaultList faults)
{
    private readonly Dictionary<string, (InstanceLine Head, List<InstanceLine> Rows)> _fields = new(StringComparer.OrdinalIgnoreCase);

    public Instance Read()
    {
        Gather();
        long size = Required("DIMENSION").Head.EndingAfter(2).Whole(1, "DIMENSION", 1);
        var customers = new Customer[size - 1 > Limits.Sites ? throw InstanceLine.TooLarge(faults.Source, size - 1) : size];
        double service = Optional("SERVICE_TIME")?.Head.EndingAfter(2).Figure(1, "SERVICE_TIME") ?? 0;
        Array.Fill(customers, new(0, 0, 0, 0, double.PositiveInfinity, service));
        bool listed = Word("EDGE_WEIGHT_TYPE", "EUC_2D", "EXPLICIT") == "EXPLICIT";
        Word("TYPE", "CVRP", "ACVRP", "CVRPTW", "VRPTW");
        string? form = Word("EDGE_WEIGHT_FORMAT", listed ? MatrixForms.Names : [.. MatrixForms.Names, "FUNCTION"]);
        Word("NODE_COORD_TYPE", "TWOD_COORDS", "NO_COORDS");
        Fill(customers, "NODE_COORD_SECTION", 2, !listed, (row, at) => at with { X = row.Coordinate(1, "x"), Y = row.Coordinate(2, "y") });
        Fill(customers, "DEMAND_SECTION", 1, true, (row, at) => at with { Demand = row.Whole(1, "the demand") });
        Fill(customers, "SERVICE_TIME_SECTION", 1, false, (row, at) => at with { Service = row.Figure(1, "the service time") });
        Fill(customers, "TIME_WINDOW_SECTION", 2, false, (row, at) =>
            row.Window(1) is var (ready, due) ? at with { Ready = ready, Due = due } : at);
        Optional("DEPOT_SECTION")?.Rows.Find(row => row.Words is not (["1"] or ["-1"]))?.Fault("the only depot must be node 1");
        customers[0] = customers[0] with { Service = 0 };
        int vehicles = (int)(Optional("VEHICLES")?.Head.EndingAfter(2).Whole(1, "VEHICLES", 0, int.MaxValue) ?? size - 1);
        var instance = new Instance(customers, vehicles, Required("CAPACITY").Head.EndingAfter(2).Whole(1, "CAPACITY"))
        {
            Distances = listed ? Matrix(customers.Length, form ?? MatrixForms.Full) : null,
        };
        foreach (var (name, (head, _)) in _fields.Where(field => !ChangesNothing(field.Value.Head)))
        {
            head.Fault($"{Quote.Of(name)} is not a field of the problems that can be solved here");
        }

        return instance;
    }

    // Names, drawings and known results; and a longest route of 0, which means none.
    private static bool ChangesNothing(InstanceLine head) => head.Words[0].ToUpperInvariant() switch
    {
        "NAME" or "COMMENT" or "EOF" or "DISPLAY_DATA_TYPE" or "DISPLAY_DATA_SECTION" => true,
        "BEST_KNOWN" or "BEST_KNOWN_SOLUTION" or "OPTIMUM" or "OPTIMAL_VALUE" => true,
        "DISTANCE" => head.Words is [_, "0" or "0.0"],
        _ => false,
    };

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

    private void Fill(Customer[] customers, string name, int values, bool required, Func<InstanceLine, Customer, Customer> read)
    {
        if ((required ? Required(name) : Optional(name)) is not var (head, rows))
        {
            return;
        }

        var seen = new HashSet<long>();
        foreach (var row in rows)
        {
            long node = row.EndingAfter(1 + values).Whole(0, "the node", 1, customers.Length);
            customers[node - 1] = read(row, customers[node - 1]);
            seen.Add(node);
        }

        if (seen.Count != customers.Length || rows.Count != customers.Length)
        {
            string listed = Plural.Of(rows.Count, "line");
            head.Fault($"{name} must list each of the {customers.Length} nodes once; it has {listed} for {seen.Count} of them");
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
