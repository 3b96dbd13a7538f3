using Dispatch.Domain;
using Dispatch.Formats;
using NodaTime;

namespace Dispatch.Sheets;

/// <summary>Reads a site's hours from whichever columns give them, by writing them all as one opening-hours text.</summary>
internal sealed class HoursColumns(SheetTable table)
{
    private static readonly Field[] TimeFields = [Fields.Open, Fields.Close, Fields.BreakStart, Fields.BreakEnd];

    private readonly Dictionary<string, (OpeningHours? Hours, string? Caveat)> _known = [];
    private readonly Convention? _dotted = table.Options.DottedTimes ?? Dotted(table);
    private readonly DateColumn _holidays = new(table, Fields.Holidays, table.Rows.SelectMany(row => Dates(table[row, Fields.Holidays])));

    public static IEnumerable<Field> All =>
        [Fields.Hours, .. TimeFields, Fields.Break, Fields.OpenDays, .. Fields.Weekdays, Fields.Holidays];

    public OpeningHours Read(Row row, string id)
    {
        string text = Text(row, id);
        var (hours, caveat) = Parse(text);
        if (hours is null)
        {
            bool none = !All.SkipLast(1).Any(field => table[row, field].Text.Any(char.IsDigit));
            caveat = $"{(none ? "no hours" : "hours that cannot be read")}, so given {table.Options.DefaultHours} (--default-hours)";
            hours = Parse(table.Options.DefaultHours).Hours!;
        }

        if (caveat is not null)
        {
            table.Warn(row, id, caveat);
        }

        if (hours.Week.Any(day => day.Any(RunsFromMorningToMorning)))
        {
            table.Warn(row, id, "closes before it opens, which is read as the next morning; write 17:00 or 5 PM for the afternoon");
        }

        var holidays = Dates(table[row, Fields.Holidays]).Select(date => _holidays.Read(row, date)).OfType<LocalDate>().ToList();
        return holidays.Count == 0 ? hours : hours with { Holidays = [.. hours.Holidays.Union(holidays).Order()] };
    }

    private static bool RunsFromMorningToMorning(OpenPeriod period) => period.Open.Seconds < ClockTime.SecondsPerDay / 2
        && period.Close.Seconds > ClockTime.SecondsPerDay && period.Close.Seconds - period.Open.Seconds < ClockTime.SecondsPerDay;

    // Two digits after the point are minutes, as in 8.50, unless the table shows otherwise.
    private static Convention? Dotted(SheetTable table)
    {
        var cells = TimeFields.Where(table.Has).SelectMany(field => table.Rows.Select(row => table[row, field])).Distinct().ToList();
        return Readings.Settle(cells.Select(TimeText.Read))
            ?? (cells.TrueForAll(cell => TimeText.Read(cell) is { Proves: null } time
                && (!time.IsAmbiguous || cell.Text[^1] is '0' or '۰' or '٠'))
                ? Convention.First
                : null);
    }

    private static string[] Dates(Cell cell) => DateText.Read(cell.Text) != default ? [cell.Text]
        : Folding.Plain(cell.Raw).Split([';', ',', '|', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private (OpeningHours? Hours, string? Caveat) Parse(string text) => _known.TryGetValue(text, out var known) ? known : _known[text] = (
        OpeningHoursText.TryParse(text, out var hours) ? hours : null,
        OpeningHoursText.HasUnreadTimes(text) ? "times in brackets are not read; the hours before them hold"
        : OpeningHoursText.NamesPublicHolidays(text) ? "public holidays count only if a 'holidays' column gives their dates"
        : null);

    private string Text(Row row, string id)
    {
        string usual = table[row, Fields.Hours].IsBlank ? Range(row, id, Fields.Open, Fields.Close) : table[row, Fields.Hours].Raw;
        string pause = table[row, Fields.Break].Text is "" or "-"
            ? Range(row, id, Fields.BreakStart, Fields.BreakEnd)
            : table[row, Fields.Break].Text;

        // An empty weekday follows the usual hours if there are any, and is otherwise shut.
        string[] rules =
        [
            usual.Length > 0 ? $"{table[row, Fields.OpenDays].Text} {usual}" : "",
            .. Fields.Weekdays.Select(day =>
                table[row, day].Text switch { "" => "", "-" => $"{day.Name} off", var times => $"{day.Name} {times}" }),
            pause.Length > 0 ? $"break {pause}" : "",
        ];
        return string.Join(';', rules.Where(rule => rule.Length > 0));
    }

    private string Range(Row row, string id, Field from, Field to)
    {
        if (table[row, from].Text is "" or "-" && table[row, to].Text is "" or "-")
        {
            return "";
        }

        if ((Time(row, from), Time(row, to)) is not ({ } open, { } close))
        {
            // "closed" or "24 hours" may stand in place of the times.
            return table[row, to].IsBlank || table[row, to].Text == table[row, from].Text ? table[row, from].Text : "?";
        }

        // "8:30" to "4:30" means the same in two cells as in one.
        if (close.Seconds < open.Seconds && HoursPeriod.Read(Typed(row, from), Typed(row, to), default) is { } period
            && period.Open == open && period.Close.Seconds < ClockTime.SecondsPerDay)
        {
            table.Warn(row, id, "closes before it opens, which is read as the afternoon; write 04:30 or 4:30 AM for the next morning");
            close = period.Close;
        }

        return $"{open}-{close}";
    }

    private string Typed(Row row, Field field) => Folding.Plain(table[row, field].Text);

    private ClockTime? Time(Row row, Field field)
    {
        var readings = TimeText.Read(table[row, field]);
        if (readings.IsAmbiguous && _dotted is null)
        {
            table.Fault(row, field, $"{Quote.Of(table[row, field].Text)} could be {OpeningHoursText.Format(readings.First!.Value)} or "
                + $"{OpeningHoursText.Format(readings.Second!.Value)}; say --dotted-times minutes or --dotted-times decimal");
        }

        return readings.Under(_dotted ?? Convention.First) ?? readings.First ?? readings.Second;
    }
}
