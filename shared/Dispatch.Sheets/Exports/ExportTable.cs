namespace Dispatch.Sheets.Exports;

/// <param name="Name">Of its sheet in a workbook.</param>
/// <param name="Lines">Each cell is text, a date, a time, a flag, a number or null. A decimal is an amount.</param>
internal sealed record ExportTable(string Name, IReadOnlyList<string> Headings, IEnumerable<object?[]> Lines)
{
    public static ExportTable Of<TRow>(string name, IReadOnlyList<TRow> rows, (string Heading, Func<TRow, object?> Value)[] columns) => new(
        name, [.. columns.Select(column => column.Heading)], rows.Select(row => Array.ConvertAll(columns, column => column.Value(row))));
}
