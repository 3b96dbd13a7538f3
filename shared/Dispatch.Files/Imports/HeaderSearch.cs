using Dispatch.Domain;

namespace Dispatch.Files;

/// <summary>
/// Finds the sheet, the separator and the header row at once: they are the ones under which the most fields are recognised.
/// </summary>
internal static class HeaderSearch
{
    private const int RowsToSearch = 30;
    private const int WidestHeader = 500;

    public static Header Find(string file, IReadOnlyList<Sheet> sheets, Layout layout, ImportOptions options)
    {
        string[] names = [.. layout.Fields.Select(field => field.Name)];
        if (options.Columns.Select(column => column.Field).ExceptBy(names.Select(Folding.Key), Folding.Key)
            .FirstOrDefault() is { } stranger)
        {
            throw new BadInputException(
                "--column", $"{layout.Subject} have no field {Quote.Of(stranger)}; they have {string.Join(", ", names)}");
        }

        var found = Chosen(file, sheets, options.Sheet)
            .Select(sheet => Best(sheet.Rows.Where(row => !row.IsBlank).Take(sheet.IsJson ? 1 : RowsToSearch)
                .Where(row => row.Cells.Count <= WidestHeader).Select(row => new Header(sheet, row, layout, options))))
            .OfType<Header>().ToList();
        var fitting = found.FindAll(header => header is { Lacks: [], Sheet.Name: not null });
        var best = fitting.Count > 1
            ? fitting.Find(header => Folding.Key(header.Sheet.Name!) == layout.Subject)
                ?? throw new BadInputException(
                    file, $"has {layout.Subject} on the sheets {Names(fitting.Select(header => header.Sheet))}; choose with --sheet")
            : Best(found) ?? throw new BadInputException(file, $"has no {layout.Subject}");

        // Without one known header, the row may be data, and data is never shown.
        string has = best.Columns.Count > 0 ? $"; it has {best.Titles}" : "";
        string[] causes =
        [
            .. best.Doubts,
            .. best.Lacks.Select(field => $"has no column for '{field.Name}'{has}. Name it with --column {field.Name}=HEADER"),
        ];
        string place = best.Sheet.IsJson || best.Columns.Count == 0 ? file : $"{file}, row {best.Row.Number}";
        return causes.Length == 0 ? best : throw new BadInputException([.. causes.Select(cause => new InputFault(place, cause))]);
    }

    private static Header? Best(IEnumerable<Header> headers) => headers.MinBy(header => (header.Lacks.Count, -header.Columns.Count));

    private static IEnumerable<Sheet> Chosen(string file, IReadOnlyList<Sheet> sheets, string? name) =>
        name is null || sheets.All(sheet => sheet.Name is null) ? sheets.Where(sheet => !sheet.IsHidden)
        : [sheets.FirstOrDefault(sheet => Folding.Plain(sheet.Name!.Trim()) == Folding.Plain(name))
            ?? throw new BadInputException(file, $"has no sheet {Quote.Of(name)}; it has {Names(sheets)}")];

    private static string Names(IEnumerable<Sheet> sheets) => string.Join(", ", sheets.Select(sheet => Quote.Of(sheet.Name!)));
}
