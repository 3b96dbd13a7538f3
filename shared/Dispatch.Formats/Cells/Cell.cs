using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Cells;

/// <summary>One cell. A workbook's dates and times come as ISO text.</summary>
/// <param name="IsNumber">The file itself says that this is a number, so a point in it can only be a decimal point.</param>
internal readonly record struct Cell(string Raw, bool IsNumber = false)
{
    public static Cell Blank { get; } = new("");

    public string Text { get; } = Folding.Tidy(Raw);

    /// <summary>The currency that a workbook shows beside the number, by the cell's format.</summary>
    public string? CurrencySign { get; init; }

    public bool IsBlank => Text.Length == 0;

    /// <summary>People fill a cell that has no value with any kind of dash.</summary>
    public bool IsBlankOrDash => IsBlank || (Text.Length == 1 && Folding.Plain(Text) == "-");
}
