using NodaTime;

namespace Dispatch.Machines.Forecasts;

/// <summary>What was withdrawn at each site on each of the same run of days. NaN is a day of which nothing is known.</summary>
internal sealed record Withdrawals(LocalDate First, int Days, IReadOnlyList<double[]> BySite)
{
    /// <summary>The first day that is not covered.</summary>
    public LocalDate End => First.PlusDays(Days);

    /// <summary>Amounts before <paramref name="first"/>, or from <paramref name="end"/> on, are left out.</summary>
    public static Withdrawals Of(LocalDate first, LocalDate end, IEnumerable<IEnumerable<(LocalDate Date, double Amount)>> sites)
    {
        int days = Period.DaysBetween(first, end);
        var series = new List<double[]>();
        foreach (var site in sites)
        {
            double[] amounts = new double[days];
            Array.Fill(amounts, double.NaN);
            foreach (var (date, amount) in site.Where(day => day.Date >= first && day.Date < end))
            {
                amounts[Period.DaysBetween(first, date)] = amount;
            }

            series.Add(amounts);
        }

        return new(first, days, series);
    }

    public Withdrawals Slice(int from, int days) =>
        new(First.PlusDays(from), days, [.. BySite.Select(series => series[from..(from + days)])]);
}
