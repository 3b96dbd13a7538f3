using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>Says of each row under one header whether it is an entry.</summary>
/// <param name="isEntry">Given a row's id, whether it is surely an entry, however much it looks like a total or a note.</param>
internal sealed class RowSorter(Header header, int idColumn, Func<string, bool>? isEntry)
{
    private readonly Lazy<int> _usualWidth = new(() => header.Body.Skip(1).Any() ? header.Body.Min(row => row.Cells.Count) : 0);

    /// <summary>Why its cells cannot be trusted to be in their columns, or null.</summary>
    public string? Flaw(Row row) => row.Flaw ?? (RowKinds.IsShifted(row, header, _usualWidth)
        ? $"has {row.Cells.Count} cells, but the header has {header.Row.Cells.Count}; put quotes around a value that holds the separator"
        : null);

    /// <summary>What it is, such as "a total"; null for an entry.</summary>
    public string? OtherKind(Row row) => row switch
    {
        _ when header.Sheet.IsJson || isEntry?.Invoke(row[idColumn].Text) == true => null,
        _ when RowKinds.IsTotal(row, header, idColumn) => "a total",
        _ when RowKinds.RepeatsHeader(row, header) => "the header again",
        _ when RowKinds.GivesUnits(row, header, idColumn) => Units(row),
        _ => RowKinds.IsNote(row) ? "a note" : null,
    };

    private static string Units(Row row) =>
        $"units, which are not applied ({string.Join(", ", row.Cells.Where(cell => !cell.IsBlank).Select(cell => Quote.Of(cell.Text)))})";
}
