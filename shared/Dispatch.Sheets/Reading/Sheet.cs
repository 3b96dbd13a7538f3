using Dispatch.Formats.Cells;

namespace Dispatch.Sheets.Reading;

/// <param name="Number">As the user's editor shows it, from 1.</param>
internal sealed record Row(int Number, IReadOnlyList<Cell> Cells)
{
    /// <summary>Why its cells cannot be trusted to be in their columns.</summary>
    public string? Flaw { get; init; }

    public bool IsHidden { get; init; }

    public bool IsBlank => Cells.All(cell => cell.IsBlank);

    public Cell this[int column] => column < Cells.Count ? Cells[column] : Cell.Blank;
}

/// <summary>One way to see a file as rows: a workbook's sheet, or text split at one of the separators.</summary>
/// <param name="Rows">Read anew, and lazily, each time.</param>
internal sealed record Sheet(IEnumerable<Row> Rows)
{
    public string? Name { get; init; }

    public bool IsHidden { get; init; }

    public char? Separator { get; init; }

    /// <summary>JSON has entries, not rows, and no titles or totals.</summary>
    public bool IsJson { get; init; }
}
