using System.Globalization;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Publishing.Custody.State;

/// <summary>A case's day and its number on that day, written as 2027-01-04-3.</summary>
internal sealed record CaseId(LocalDate Date, int Number)
{
    public static CaseId? Parse(string text)
    {
        int dash = text.LastIndexOf('-');
        return dash > 0
            && IsoText.DateOf(text[..dash]) is { } date
            && int.TryParse(text.AsSpan(dash + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? new(date, number)
            : null;
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Date:uuuu-MM-dd}-{Number}");
}
