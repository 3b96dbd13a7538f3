using System.Globalization;
using System.Text;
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
            : SolomonReader.Read(lines, faults);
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
}
