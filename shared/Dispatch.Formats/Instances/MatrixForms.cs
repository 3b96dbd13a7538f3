namespace Dispatch.Formats.Instances;

/// <summary>The orders in which TSPLIB lists a matrix: whole, or one triangle of a symmetric one.</summary>
internal static class MatrixForms
{
    public const string Full = "FULL_MATRIX";

    public static string[] Names =>
        [Full, "LOWER_ROW", "LOWER_DIAG_ROW", "UPPER_ROW", "UPPER_DIAG_ROW", "LOWER_COL", "LOWER_DIAG_COL", "UPPER_COL", "UPPER_DIAG_COL"];

    /// <summary>In the order of the list. One triangle by columns is the other by rows.</summary>
    public static IEnumerable<(int Row, int Column)> Cells(string form, int size)
    {
        Func<int, int, bool> isListed = form switch
        {
            "LOWER_ROW" or "UPPER_COL" => (row, column) => column < row,
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => (row, column) => column <= row,
            "UPPER_ROW" or "LOWER_COL" => (row, column) => column > row,
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => (row, column) => column >= row,
            _ => (_, _) => true,
        };
        return from row in Enumerable.Range(0, size)
               from column in Enumerable.Range(0, size)
               where isListed(row, column)
               select (row, column);
    }
}
