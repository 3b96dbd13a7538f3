using System.Text.RegularExpressions;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>The values whose cells need no help from the rest of their column. Each notes its fault and returns a stand-in.</summary>
internal static partial class TableValues
{
    public static string? IdFault(string id) =>
        Mangled().IsMatch(id) ? $"{Quote.Of(id)} is what a spreadsheet left of an id; format the column as text" : InputRules.IdFault(id);

    public static string Id(this SheetTable table, Row row, Field field)
    {
        string id = Folding.Digits(table[row, field].Text);
        if (IdFault(id) is { } fault)
        {
            table.Fault(row, field, fault);
        }

        return id;
    }

    /// <summary>What a person wrote; null if nothing. Release 1.0 ignored such columns, so a long text is cut and not refused.</summary>
    public static string? FreeText(this SheetTable table, Row row, Field field, int longest)
    {
        string text = table[row, field].Text;
        if (text.Length > longest)
        {
            table.Warn(row, null, $"column {table.Title(field)} is cut to {longest} characters");
            return text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)].TrimEnd();
        }

        return table[row, field].IsBlankOrDash ? null : text;
    }

    /// <param name="taken">The rows on which ids were seen so far.</param>
    public static string NewId(this SheetTable table, Row row, Field field, Dictionary<string, int> taken)
    {
        string id = table.Id(row, field);
        if (id.Length > 0 && !taken.TryAdd(id, row.Number))
        {
            string cause = $"{Quote.Of(id)} is also on {table.Call(taken[id])}";
            table.Fault(row, field, field == Fields.SiteId
                ? table.Header.WhichColumn(field, cause).Advising("; to go by names and positions instead, say --column id=")
                : cause);
        }

        return id;
    }

    /// <summary>Whether a vault could take one more. If not, that is a fault.</summary>
    public static bool HasRoom(this SheetTable table, int count, int most, string subject)
    {
        if (count >= most)
        {
            table.Fault(table.Header.WhichRows($"has over {most} {subject}, but a vault takes {most} at most")
                .Advising("; choose some with --where"));
        }

        return count < most;
    }

    /// <summary>
    /// A length of time: <c>7.5</c>, <c>7,5 min</c>, <c>8 h</c> or <c>0:07:30</c>. A bare number is in the header's unit, or minutes.
    /// </summary>
    public static double? Minutes(this SheetTable table, Row row, Field field, int least)
    {
        if (table[row, field].IsBlankOrDash)
        {
            return null;
        }

        string text = Folding.Plain(table[row, field].Text);
        var unit = Unit().Match(text);
        string number = unit.Success && unit.Index + unit.Length == text.Length ? text[..unit.Index].Trim() : text;
        unit = unit.Success
            ? unit
            : Unit().Match(Folding.Plain(table.Header.Row[table.Header.Columns[field]].Text).Replace("hours", " hours"));
        var readings = table[row, field].IsNumber ? NumberText.Read(table[row, field]) : NumberText.Read(number);
        var value = table.Options.DecimalMark is { } mark ? readings.Under(mark)
            : readings.IsAmbiguous ? null : readings.First ?? readings.Second;
        double? minutes = number.Contains(':') ? TimeText.Clock(number)?.Seconds / 60.0
            : (double?)value * (unit.Groups["hours"].Success ? 60 : unit.Groups["seconds"].Success ? 1 / 60.0 : 1);
        if (minutes >= least && minutes <= Limits.Minutes)
        {
            return minutes;
        }

        table.Fault(row, field, readings.IsAmbiguous && value is null
            ? WhichMark($"{Quote.Of(text)} could have a thousands or a decimal separator")
            : $"must be from {least} to {Limits.Minutes} minutes, not {Quote.Of(table[row, field].Text)}");
        return null;
    }

    public static Finding WhichMark(string cause) => new Doubt(cause, "decimal").Advising("; say --decimal point or --decimal comma");

    [GeneratedRegex(@"(?<!\p{L})(?:(?<hours>h|hrs?|hours?|ساعت)|(?<seconds>s|secs?|seconds?|ثانیه)|m|mins?|minutes?|دقیقه)(?!\p{L})\.?")]
    private static partial Regex Unit();

    [GeneratedRegex(@"\A(?:[0-9][.,][0-9]+E\+[0-9]+|#(?:N/A|[A-Z/0]+[!?]|formula with no saved result|#+))\z")]
    private static partial Regex Mangled();
}
