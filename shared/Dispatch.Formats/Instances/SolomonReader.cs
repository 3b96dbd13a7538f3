using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Instances;

/// <summary>Solomon's form: a line for the fleet, and then one for the depot and for each customer.</summary>
internal static class SolomonReader
{
    public static Instance Read(List<InstanceLine> lines, FaultList faults)
    {
        // The name comes first, and may itself start with a digit. A customer's line counts even if its own number is mistyped.
        var rows = lines.Where((line, at) => at == 0
            ? line is { StartsWithNumber: true, Words.Length: 2 }
            : line.StartsWithNumber || (line.Words.Length == 7 && line.Words[1..].All(word => char.IsAsciiDigit(word[^1])))).ToList();
        if (rows is not [{ Words.Length: 2 } fleet, _, ..])
        {
            throw new BadInputException(faults.Source,
                "is neither in Solomon's form (a line with the number of vehicles and their capacity, "
                + "then a line for the depot and each customer) nor in VRPLIB's (DIMENSION, NODE_COORD_SECTION and so on)");
        }

        var customers = new List<Customer>();
        foreach (var row in rows.Count - 2 > Limits.Sites ? throw InstanceLine.TooLarge(faults.Source, rows.Count - 2) : rows.Skip(1))
        {
            if (row.Words.Length != 7 || row.Whole(0, "the customer's number") != customers.Count)
            {
                row.Fault($"must be customer {customers.Count} with x, y, demand, ready time, due time and service time");
                customers.Add(default);
                continue;
            }

            var (ready, due) = row.Window(4);
            customers.Add(new(
                row.Coordinate(1, "x"), row.Coordinate(2, "y"), row.Whole(3, "the demand"), ready, due, row.Figure(6, "the service time")));
        }

        return new(customers, (int)fleet.Whole(0, "the number of vehicles", 0, int.MaxValue), fleet.Whole(1, "the capacity"));
    }
}
