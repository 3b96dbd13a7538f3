using Dispatch.Domain.Networks;

namespace Dispatch.WebConsole;

internal static class SetUpWords
{
    private const int DaysInWeek = 7;

    /// <summary>In the order of the reader's calendar.</summary>
    public static DayOfWeek[] Week(this Words words)
    {
        var first = words.IsPersian ? DayOfWeek.Saturday : DayOfWeek.Monday;
        return [.. Enumerable.Range((int)first, DaysInWeek).Select(day => (DayOfWeek)(day % DaysInWeek))];
    }

    public static string Weekdays(this Words words, IReadOnlyList<DayOfWeek> days) => days.Count == DaysInWeek
        ? words["Every day"]
        : words.List(words.Week().Intersect(days).Select(day => words.Code(day)));

    public static string KindOf(this Words words, SiteKind? kind) => kind switch
    {
        SiteKind.Atm => words["Cash machine"],
        SiteKind.Shop => words["Shop"],
        _ => words["Branch"],
    };

    /// <summary>As it stands in a field, which is empty for no amount.</summary>
    public static string? TypedAmount(this Words words, decimal? amount) => amount is null ? null : words.Amount(amount);
}
