using System.Text.Json;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Streets;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Json;
using NodaTime;

namespace Dispatch.Formats.Plans;

internal static class PlanFile
{
    /// <summary>Stands for the metres that a hand-made plan leaves out.</summary>
    public const long UnstatedMetres = -1;

    private static readonly JsonSerializerOptions Layout =
        new(JsonOutput.Options) { Converters = { new CompactLines<LotteryEntry>(), new CompactLines<StreetPath>() } };

    public static IReadOnlyList<DayPlan> Read(string path) => Read(JsonInput.Open(path));

    /// <summary>Reads a plan file, or one day as the API gave it.</summary>
    public static IReadOnlyList<DayPlan> Read(JsonField root)
    {
        FormatVersion.Check(root);
        var dates = new HashSet<LocalDate>();
        var listed = SavedAnswer.Is(root) ? [SavedAnswer.DayOf(root)] : root["days"].Items();
        DayPlan[] days = [.. listed.Select(day => new PlanReader(null).Day(day, dates))];
        root.ThrowIfFaulty();
        return days;
    }

    /// <param name="path">Null for standard output.</param>
    public static void Write(string? path, IReadOnlyList<DayPlan> days) => OutputFile.Write(path, stream => Write(stream, days));

    public static void Write(Stream stream, IReadOnlyList<DayPlan> days)
    {
        JsonSerializer.Serialize(stream, new { FormatVersion = FormatVersion.Current, Days = days }, Layout);
        stream.WriteByte((byte)'\n');
    }
}
