using NodaTime;
using NodaTime.Text;

namespace Dispatch.Domain.Time;

/// <summary>Reads dates and moments as users give them. A year far from ours is a slip, and would overflow the calendar's sums.</summary>
internal static class IsoText
{
    public static LocalDate? DateOf(string? text) =>
        LocalDatePattern.Iso.Parse(text ?? "") is { Success: true, Value: var date } && IsLikely(date.Year) ? date : null;

    /// <summary>Null unless the text has its offset.</summary>
    public static Instant? MomentOf(string text) =>
        OffsetDateTimePattern.ExtendedIso.Parse(text) is { Success: true, Value: var moment } && IsLikely(moment.Year)
            ? moment.ToInstant()
            : null;

    private static bool IsLikely(int year) => year is >= 1900 and < 3000;
}
