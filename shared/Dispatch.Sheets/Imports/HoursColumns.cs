using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;
using NodaTime;

namespace Dispatch.Sheets.Imports;

/// <summary>Reads a site's hours from whichever columns give them, by writing them all as one opening-hours text.</summary>
/// <param name="network">Its sites keep what the table has no column for.</param>
internal sealed class HoursColumns(SheetTable table, Network? network)
{
    private static readonly Field[] TimeFields = [Fields.Open, Fields.Close, Fields.BreakStart, Fields.BreakEnd];

    private readonly Dictionary<string, HoursReading?> _known = [];
    private readonly TimeColumns _times = new(table, TimeFields);
    private readonly DateColumn _holidays = new(table, Fields.Holidays, Dates);

    public static IEnumerable<Field> All =>
        [Fields.Hours, .. TimeFields, Fields.Break, Fields.OpenDays, .. Fields.Weekdays, Fields.Holidays];

    /// <summary>A cell of days, to stand before their times. Numbers such as "1-5" would pass for times, so are made unreadable.</summary>
    public static string Days(string text) => text.Any(char.IsDigit) && !text.Any(char.IsLetter) ? "?" : text.Replace(';', ',');

    public OpeningHours Read(Row row, string id)
    {
        var known = network?.SiteOf(id)?.Hours;
        bool givesWeek = All.Any(field => field != Fields.Holidays && table.Has(field));
        var hours = known is null || givesWeek ? Week(row, id) : known with { Holidays = [] };
        var holidays = table.Has(Fields.Holidays)
            ? Dates(table[row, Fields.Holidays]).Select(date => _holidays.Read(row, date)).OfType<LocalDate>().ToList()
            : known?.Holidays ?? [];
        return holidays.Count == 0 ? hours : hours with { Holidays = [.. hours.Holidays.Union(holidays).Order()] };
    }

    private OpeningHours Week(Row row, string id)
    {
        string text = Text(row, id);
        var reading = Parse(text);
        if (reading is null)
        {
            bool none = HoursTokens.Of(Folding.Plain(text), HoursLanguage.English)?.Exists(token => token.IsTime) == false;
            string cause = $"{(none ? "no hours" : "hours that cannot be read")}, so given {table.Options.DefaultHours}";
            table.Warn(row, id, new Doubt(cause, "default-hours").Advising(" (--default-hours)"));
            reading = Parse(table.Options.DefaultHours)!;
        }

        var hours = reading.Hours;
        foreach (string warning in reading.Warnings.Concat(Doubts(row, hours)))
        {
            table.Warn(row, id, warning);
        }

        return hours;
    }

    private static bool RunsFromMorningToMorning(OpenPeriod period) => period.Open.Seconds < ClockTime.SecondsPerDay / 2
        && period.Close.Seconds > ClockTime.SecondsPerDay && period.Close.Seconds - period.Open.Seconds != ClockTime.SecondsPerDay;

    private static bool IsInSmallHours(OpenPeriod period) =>
        period.Open.Seconds >= ClockTime.At(1, 0, 0).Seconds && period.Close.Seconds <= ClockTime.At(7, 0, 0).Seconds;

    private static string[] Dates(Cell cell) => DateText.Read(cell.Text) != default ? [cell.Text]
        : Folding.Plain(cell.Raw).Split([';', ',', '|', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private HoursReading? Parse(string text) =>
        _known.TryGetValue(text, out var known) ? known : _known[text] = OpeningHoursText.Read(text);

    private IEnumerable<string> Doubts(Row row, OpeningHours hours)
    {
        var periods = hours.Week.SelectMany(day => day).ToList();
        if (periods.Exists(RunsFromMorningToMorning))
        {
            yield return "closes before it opens, which is read as the next morning; write 17:00 or 5 PM for the afternoon";
        }

        if (periods.Exists(IsInSmallHours))
        {
            yield return "opens and closes before dawn; write 13:00-17:00 or 1-5 PM for the afternoon";
        }

        if (periods.Exists(period => period.Open == period.Close))
        {
            yield return "closes as it opens, which is read as one moment; write 00:00-24:00 for the whole day";
        }

        bool HasText(Field field) => !table[row, field].IsBlankOrDash;
        if (HasText(Fields.Hours) && (HasText(Fields.Open) || HasText(Fields.Close)))
        {
            yield return $"column {table.Title(Fields.Hours)} holds, so the times of opening and closing beside it are not read";
        }

        if (HasText(Fields.OpenDays) && !HasText(Fields.Hours) && !HasText(Fields.Open))
        {
            yield return $"column {table.Title(Fields.OpenDays)} is not read, because no times stand beside it";
        }
    }

    private string Text(Row row, string id)
    {
        string usual = table[row, Fields.Hours].IsBlankOrDash ? Range(row, id, Fields.Open, Fields.Close) : table[row, Fields.Hours].Raw;
        string pause = table[row, Fields.Break].IsBlankOrDash
            ? Range(row, id, Fields.BreakStart, Fields.BreakEnd)
            : table[row, Fields.Break].Text;

        // An empty weekday follows the usual hours if there are any, and is otherwise shut.
        string[] rules =
        [
            usual.Length > 0 ? $"{Days(table[row, Fields.OpenDays].Text)} {usual}" : "",
            .. Fields.Weekdays.Where(day => !table[row, day].IsBlank)
                .Select(day => $"{day.Name} {(table[row, day].IsBlankOrDash ? "off" : table[row, day].Text)}"),
            pause.Length > 0 ? $"break {pause}" : "",
        ];
        return string.Join(';', rules.Where(rule => rule.Length > 0));
    }

    private string Range(Row row, string id, Field from, Field to)
    {
        if (table[row, from].IsBlankOrDash && table[row, to].IsBlankOrDash)
        {
            return "";
        }

        if ((_times.Find(row, from), _times.Find(row, to)) is not ({ } open, { } close))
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
}
