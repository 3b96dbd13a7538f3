using Dispatch.Domain.Networks;

namespace Dispatch.WebConsole;

internal static class SetUpWords
{
    /// <summary>Monday first.</summary>
    public static IReadOnlyList<DayOfWeek> Week { get; } = [.. Enumerable.Range(1, 7).Select(day => (DayOfWeek)(day % 7))];

    public static string Weekdays(this Words words, IReadOnlyList<DayOfWeek> days) => days.Count == Week.Count
        ? words["Every day"]
        : string.Join(words.IsPersian ? "، " : ", ", Week.Intersect(days).Select(day => words.Code(day)));

    public static string KindOf(this Words words, SiteKind? kind) => kind switch
    {
        SiteKind.Atm => words["Cash machine"],
        SiteKind.Shop => words["Shop"],
        _ => words["Branch"],
    };

    /// <summary>As it stands in a field, which is empty for no amount.</summary>
    public static string? TypedAmount(this Words words, decimal? amount) => amount is null ? null : words.Amount(amount);
}
