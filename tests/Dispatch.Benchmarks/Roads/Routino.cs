using System.Diagnostics;
using System.Globalization;
using Dispatch.Domain.Networks;
using Dispatch.Roads.Osm;

namespace Dispatch.Benchmarks;

/// <summary>Debian's Routino, an independent router, with a database of one map.</summary>
internal sealed class Routino : IDisposable
{
    private static readonly RoadClass[] Classes = [.. Enum.GetValues<RoadClass>().Where(roadClass => roadClass != RoadClass.LivingStreet)];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("routino-");

    // Its pruning of short and straight segments moves its roads by metres, and then its routes cannot be laid on ours.
    public Routino(string map) =>
        _ = Run("planetsplitter", ["--tagging=/usr/share/routino/tagging-drive.xml", "--prune-short=0", "--prune-straight=0", map])
        ?? throw new InvalidOperationException($"Routino cannot read {map}");

    public static string[] QuickestAtVanSpeeds =>
        ["--quickest", .. NoPreferences, .. Classes.Select(roadClass => $"--speed-{Name(roadClass)}={VanSpeeds.Of(roadClass).UsualKph}")];

    // Routino's car would otherwise shun small roads beyond what their speed explains. 50 is its neutral for a property.
    private static string[] NoPreferences =>
        [.. Classes.Select(roadClass => $"--highway-{Name(roadClass)}=100"), "--property-multilane=50", "--property-paved=50"];

    /// <summary>The route through up to 99 positions, or null if Routino finds none.</summary>
    public (double Metres, List<Position> Line)? Route(IEnumerable<Position> through, string[] profile)
    {
        var waypoints = through.SelectMany((at, i) => new[] { $"--lat{i + 1}={at.Lat:F7}", $"--lon{i + 1}={at.Lon:F7}" });
        string[] arguments = ["--transport=motorcar", "--output-text-all", "--output-stdout", .. profile, .. waypoints];
        if (Run("routino-router", arguments) is not { } text)
        {
            return null;
        }

        var rows = text.Split('\n').Where(line => line is [not '#', ..]).Select(line => line.Split('\t')).ToList();
        return (1000 * Number(rows[^1][6]), rows.ConvertAll(row => new Position(Number(row[0]), Number(row[1]))));
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private string? Run(string program, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, [$"--dir={_folder.FullName}", .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.BeginErrorReadLine();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : null;
    }

    private static string Name(RoadClass roadClass) => roadClass.ToString().ToLowerInvariant();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
