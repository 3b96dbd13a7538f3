using NodaTime;

namespace Dispatch.WebConsole;

/// <summary>Which report the page's address asks for, and of which days.</summary>
/// <param name="Search">Narrows the rows that are listed. The totals and the files keep them all.</param>
internal sealed record ReportQuestion(string Report, LocalDate From, LocalDate To, string? Search)
{
    public const int MostRowsListed = 200;
    private const int UsualDays = 28;
    private const int MostBars = 62;

    public static IReadOnlyList<string> Reports { get; } = ["service", "cash", "fleet", "risk"];

    public string ApiPath => $"/reports/{Report}?from={From:uuuu-MM-dd}&to={To:uuuu-MM-dd}";

    public static ReportQuestion Of(PageRequest request, LocalDate today)
    {
        var to = request.DateIn("to") ?? today;
        string report = Reports.FirstOrDefault(name => name == request.Query("report"), Reports[0]);
        return new(report, request.DateIn("from") ?? to.PlusDays(1 - UsualDays), to, request.Query("search")?.Trim());
    }

    public string AddressOf(string report) => $"/reports?report={report}&from={From:uuuu-MM-dd}&to={To:uuuu-MM-dd}";

    /// <summary>The rows that the search finds, the latest day first.</summary>
    public List<TRow> Listed<TRow>(IEnumerable<TRow> rows, Func<TRow, LocalDate> dateOf, Func<TRow, string?[]> textsOf) =>
    [
        .. rows.Where(row => Search is null || textsOf(row).Any(text => text?.Contains(Search, StringComparison.OrdinalIgnoreCase) == true))
            .OrderByDescending(dateOf),
    ];

    /// <summary>A bar for each day or, over a long time, for each week, named by its first day.</summary>
    public static Plot Bars<TRow>(
        Words words, string name, string look, IReadOnlyList<TRow> rows, Func<TRow, LocalDate> dateOf, Func<TRow, double?> valueOf)
    {
        bool isByWeek = rows.Count > 0 && Period.DaysBetween(dateOf(rows[0]), dateOf(rows[^1])) > MostBars;
        var weekStart = DateAdjusters.PreviousOrSame(words.IsPersian ? IsoDayOfWeek.Saturday : IsoDayOfWeek.Monday);
        string NameOf(LocalDate first) => isByWeek ? words["Week of {0}", words.Date(first)] : words.ShortDate(first);
        var bars = rows.GroupBy(row => isByWeek ? dateOf(row).With(weekStart) : dateOf(row))
            .Select(bar => new PlotPoint(words.Isolated(NameOf(bar.Key)), bar.Sum(valueOf)));
        return new(name, look, [.. bars]);
    }
}
