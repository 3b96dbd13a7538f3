using Dispatch.Machines.Forecasts;
using Dispatch.Machines.Orders;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>Cash that a van put into a machine, less what it took out.</summary>
internal sealed record CashMove(Instant At, decimal Amount);

/// <summary>Works out a machine's withdrawals and its balance from whichever of the two is reported, and from the vans' visits.</summary>
/// <param name="unconfirmed">What closed days hold for it, and no crew has reported. It counts as delivered.</param>
internal sealed class MachineLedger(MachineLog log, IEnumerable<CashMove> unconfirmed, DateTimeZone zone, decimal capacity)
{
    // Between readings that are further apart, too little is known of any one day.
    private const int MostDaysBetweenReadings = 14;

    // A machine stops paying before its last note.
    private const decimal EmptyShare = 0.005m;

    private readonly CashMove[] _moves =
        [.. log.Visits.Select(visit => new CashMove(visit.At, visit.Delivered - visit.Collected)).Concat(unconfirmed)];

    /// <summary>Of each day before today on which the machine is not known to have stood empty.</summary>
    public Dictionary<LocalDate, double> Withdrawals(LocalDate today)
    {
        var known = FromReadings();
        foreach (var day in log.Days.Where(day => day.Withdrawn is not null))
        {
            known[day.Date] = (double)day.Withdrawn!.Value;
        }

        foreach (var day in log.Days.Where(day => day.Reading is { } reading && IsEmpty(reading)))
        {
            // One that was empty at midnight was still so the next morning.
            known.Remove(day.Date);
            known.Remove(DateOf(day.Reading!.At));
        }

        return known.Where(day => day.Key < today).ToDictionary();
    }

    /// <summary>From the last reading on. A forecast stands in for each day that is not over, or not reported.</summary>
    public Balance AtStartOf(LocalDate date, LocalDate today, Func<LocalDate, DayForecast> forecastOf)
    {
        var reading = log.LastRead()!.Reading!;
        var reported = log.Days.Where(day => day.Date < today).ToDictionary(day => day.Date, day => day.Withdrawn);
        var last = date.PlusDays(-1);
        var moves = _moves.Where(move => move.At > reading.At).ToLookup(move => LocalDate.Min(DateOf(move.At), last), move => move.Amount);
        var guessed = new List<DayForecast>();
        double cash = (double)reading.Cash;
        for (var day = LocalDate.Min(DateOf(reading.At), last); day < date; day = day.PlusDays(1))
        {
            double share = ShareOfDay(day, reading.At, Instant.MaxValue);
            double? withdrawn = (double?)reported.GetValueOrDefault(day);
            if (withdrawn is null)
            {
                guessed.Add(forecastOf(day).Times(share));
            }

            cash = Math.Max(0, cash + (double)moves[day].Sum() - (withdrawn * share ?? guessed[^1].Mean));
        }

        return new(Math.Min(cash, (double)capacity), DayForecast.DeviationOfSum([.. guessed]));
    }

    // What went missing between two readings was withdrawn, evenly over the time between them.
    private Dictionary<LocalDate, double> FromReadings()
    {
        var readings = log.Days.Select(day => day.Reading).OfType<BalanceReading>().ToList();
        var days = new Dictionary<LocalDate, (double Withdrawn, double Share)>();
        foreach (var (from, to) in readings.Zip(readings.Skip(1)))
        {
            decimal withdrawn = from.Cash - to.Cash + _moves.Where(move => move.At > from.At && move.At <= to.At).Sum(move => move.Amount);
            double length = (to.At - from.At).TotalDays;
            if (withdrawn < 0 || length is <= 0 or > MostDaysBetweenReadings || IsEmpty(from) || IsEmpty(to))
            {
                continue;
            }

            for (var day = DateOf(from.At); day <= DateOf(to.At); day = day.PlusDays(1))
            {
                double share = ShareOfDay(day, from.At, to.At);
                var before = days.GetValueOrDefault(day);
                days[day] = (before.Withdrawn + ((double)withdrawn * share / length), before.Share + share);
            }
        }

        return days.Where(day => day.Value.Share > 0.99).ToDictionary(day => day.Key, day => day.Value.Withdrawn);
    }

    private bool IsEmpty(BalanceReading reading) => reading.Cash <= EmptyShare * capacity;

    private LocalDate DateOf(Instant moment) => moment.InZone(zone).Date;

    private double ShareOfDay(LocalDate day, Instant from, Instant to)
    {
        var start = zone.AtStartOfDay(day).ToInstant();
        var end = zone.AtStartOfDay(day.PlusDays(1)).ToInstant();
        return Math.Max(0, (Instant.Min(to, end) - Instant.Max(from, start)) / (end - start));
    }
}
