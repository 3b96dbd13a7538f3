using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Domain.Time;

/// <summary>
/// A reading of the vault's wall clock on a planning day. Past midnight it runs on, as timetables do: 25:30 is 01:30 the next morning.
/// </summary>
/// <param name="Seconds">Since the day's midnight, by the clock's face.</param>
/// <param name="SecondPass">In the hour that repeats when clocks go back, the second time round. Written <c>01:30:00B</c>.</param>
internal readonly partial record struct ClockTime(int Seconds, bool SecondPass = false)
{
    internal const int SecondsPerDay = 24 * 3600;

    public static ClockTime At(int hours, int minutes = 0, int seconds = 0) => new((hours * 3600) + (minutes * 60) + seconds);

    /// <summary>Reads <c>HH:mm</c> or <c>HH:mm:ss</c>, up to 47:59:59.</summary>
    public static bool TryParse(string? text, out ClockTime time)
    {
        var match = Pattern().Match(text ?? "");
        int Part(int group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        time = At(Part(1), Part(2), Part(3)) with { SecondPass = match.Groups[4].Success };
        return match.Success && time.Seconds < 2 * SecondsPerDay;
    }

    public static ClockTime Parse(string text) =>
        TryParse(text, out var time) ? time : throw new FormatException($"'{text}' is not a time such as 08:30 or 08:30:15.");

    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture, $"{Seconds / 3600:00}:{Seconds / 60 % 60:00}:{Seconds % 60:00}{(SecondPass ? "B" : "")}");

    [GeneratedRegex(@"\A([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9]))?(B)?\z")]
    private static partial Regex Pattern();
}
