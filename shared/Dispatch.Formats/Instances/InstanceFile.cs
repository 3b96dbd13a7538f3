using System.Globalization;
using System.Text;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Instances;

/// <summary>Reads Solomon's and VRPLIB instances, and writes VRPLIB solutions.</summary>
internal static class InstanceFile
{
    public static Instance Read(string path)
    {
        var faults = new FaultList(path);
        var lines = new List<InstanceLine>();
        using (var file = InputFile.Open(path))
        using (var bytes = new MemoryStream())
        {
            file.CopyTo(bytes);
            bytes.Position = 0;
            using var text = new StreamReader(bytes, CodePages.Wide(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)) ?? Encoding.UTF8);
            for (int number = 1; text.ReadLine() is { } line; number++)
            {
                if (line.Replace(':', ' ').Replace('\u001a', ' ')
                    .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, ..] words)
                {
                    lines.Add(new(number, words, faults));
                }
            }
        }

        var instance = lines.Any(line => line.Words[0].EndsWith("_SECTION", StringComparison.OrdinalIgnoreCase))
            ? new VrplibReader(lines, faults).Read()
            : ReadSolomon(lines, faults);
        faults.ThrowIfAny();
        return instance;
    }

    /// <param name="path">Null for standard output.</param>
    /// <param name="routes">By vehicle. An empty one is left out, with its number.</param>
    public static void WriteSolution(string? path, IEnumerable<int[]> routes, double cost) => OutputFile.Write(path, stream =>
    {
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (var (at, route) in routes.Index().Where(route => route.Item.Length > 0))
        {
            text.WriteLine($"Route #{at + 1}: {string.Join(' ', route)}");
        }

        text.WriteLine($"Cost {cost.ToString("0.0###", CultureInfo.InvariantCulture)}");
    });

    private static Instance ReadSolomon(List<InstanceLine> lines, FaultList faults)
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
