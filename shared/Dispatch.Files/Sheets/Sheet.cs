namespace Dispatch.Files;

/// <summary>One cell. A workbook's dates and times come as ISO text.</summary>
/// <param name="IsNumber">The file itself says that this is a number, so a point in it can only be a decimal point.</param>
internal readonly record struct Cell(string Raw, bool IsNumber = false)
{
    public static Cell Blank { get; } = new("");

    public string Text { get; } = Folding.Tidy(Raw);

    public bool IsBlank => Text.Length == 0;
}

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
