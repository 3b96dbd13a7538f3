using Dispatch.Domain;
using Dispatch.Domain.Time;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>An order's reference, note and appointment.</summary>
internal sealed class OrderColumns
{
    private static readonly Field[] TimeFields = [OrderFields.From, OrderFields.Until, OrderFields.Appointment, OrderFields.ReadyAt];

    private readonly SheetTable _table;
    private readonly TimeColumns _clock;
    private readonly HashSet<Field> _times = [];

    public OrderColumns(SheetTable table)
    {
        _table = table;
        _clock = new(table, OrderFields.From, OrderFields.Until, OrderFields.ReadyAt);

        // "From" and "To" may as well head places or dates.
        foreach (var field in TimeFields.Where(table.Has))
        {
            var cells = table.Survey().Select(row => table[row, field]).Where(cell => !cell.IsBlankOrDash);
            if (table.Header.Named.Contains(field) || cells.Any(cell => Ends(cell, field).Any(IsTime)))
            {
                _times.Add(field);
            }
            else if (cells.Any())
            {
                table.Warn($"column {table.Title(field)} holds no time of day, and is not read");
            }
        }
    }

    public static IReadOnlyList<Field> All { get; } = [OrderFields.Reference, OrderFields.Note, .. TimeFields];

    /// <summary>Two rows of one order. It must keep both appointments.</summary>
    public static Demand Joined(Demand one, Demand other)
    {
        string notes = string.Join("; ", new[] { one.Note, other.Note }.OfType<string>());
        bool addsNote = other.Note is not null && one.Note?.Contains(other.Note, StringComparison.Ordinal) != true;
        return one with
        {
            Priority = Math.Max(one.Priority, other.Priority),
            Reference = one.Reference ?? other.Reference,
            Note = addsNote && notes.Length <= InputRules.LongestNote ? notes : one.Note,
            From = new[] { one.From, other.From }.MaxBy(time => time?.Seconds),
            Until = new[] { one.Until, other.Until }.MinBy(time => time?.Seconds ?? int.MaxValue),
            ReadyAt = new[] { one.ReadyAt, other.ReadyAt }.MaxBy(time => time?.Seconds),
        };
    }

    public Demand Read(Row row, Demand demand)
    {
        var both = Times(row, OrderFields.Appointment);
        return demand with
        {
            Reference = _table.FreeText(row, OrderFields.Reference, InputRules.LongestId) is { } text ? Folding.Digits(text) : null,
            Note = _table.FreeText(row, OrderFields.Note, InputRules.LongestNote),
            From = Times(row, OrderFields.From).Concat(both).FirstOrDefault(),
            Until = Times(row, OrderFields.Until).Concat(both.Skip(1)).FirstOrDefault(),
            ReadyAt = Times(row, OrderFields.ReadyAt).FirstOrDefault(),
        };
    }

    // A workbook gives a bare date as its midnight.
    private static bool IsTime(Cell cell) => !cell.Text.EndsWith(" 00:00:00", StringComparison.Ordinal)
        && (TimeText.Read(cell) is not (null, null) || AtNight(cell) is not null);

    // A night shift's times run on past 24:00.
    private static ClockTime? AtNight(Cell cell) => cell.Text.Contains(':') ? TimeText.Clock(Folding.Plain(cell.Text)) : null;

    private static Cell[] Ends(Cell cell, Field field) => field == OrderFields.Appointment
        ? [.. Folding.Plain(cell.Text).Split(["-", " to ", "تا"], StringSplitOptions.TrimEntries).Select(end => new Cell(end))]
        : [cell];

    private ClockTime?[] Times(Row row, Field field)
    {
        var cell = _table[row, field];
        if (!_times.Contains(field) || cell.IsBlankOrDash)
        {
            return [];
        }

        var ends = Ends(cell, field);
        bool isWindow = field == OrderFields.Appointment;
        if (!ends.All(IsTime) || ends.Length != (isWindow ? 2 : 1))
        {
            string wanted = isWindow ? "times such as 10:00-11:30" : "a time such as 10:30";
            _table.Fault(row, field, $"must be {wanted}, not {Quote.Of(cell.Text)}");
            return [];
        }

        return [.. ends.Select(end => _clock.Find(row, field, end) ?? AtNight(end))];
    }
}
