using Dispatch.Domain.Input;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>
/// Finds the sheet, the separator and the header row at once: they are the ones under which the most fields are recognised.
/// </summary>
internal static class HeaderSearch
{
    private const int RowsToSearch = 30;
    private const int RowsToSample = 5000;

    public static Header Find(string file, IEnumerable<Sheet> sheets, Layout layout, ImportOptions options)
    {
        string[] names = [.. layout.Fields.Select(field => field.Name)];
        if (options.Columns.Select(column => column.Field).ExceptBy(names.Select(Folding.Key), Folding.Key)
            .FirstOrDefault() is { } stranger)
        {
            throw new BadInputException(
                "--column", $"{layout.Noun} have no field {Quote.Of(stranger)}; they have {string.Join(", ", names)}");
        }

        var best = BestSheet(file, Chosen(file, sheets, options.Sheet), layout, options);
        for (List<int> notIds = []; best.Has(Fields.SiteId) && !best.Named.Contains(Fields.SiteId) && IsMostlyEmpty(best, Fields.SiteId);)
        {
            notIds.Add(best.Columns[Fields.SiteId]);
            best = new(best.Sheet, best.Row, layout, options, notIds);
        }

        // Without one known header, the row may be data, and data is never shown.
        string has = best.Columns.Count > 0 ? $"; it has {best.Titles}" : "";
        Finding[] findings =
        [
            .. best.Doubts,
            .. best.Lacks.Select(field => best.WhichColumn(field, $"has no column for '{field.Name}'")
                .Advising($"{has}. Name it with --column {field.Name}=HEADER")),
        ];
        string place = best.Sheet.IsJson || best.Columns.Count == 0 ? file : $"{file}, row {best.Row.Number}";
        return findings.Length == 0 ? best : throw new BadInputException([.. findings.Select(finding => finding.At(place))]);
    }

    private static Header BestSheet(string file, IEnumerable<Sheet> sheets, Layout layout, ImportOptions options)
    {
        var found = new List<Header>();
        foreach (var sheet in sheets)
        {
            var header = Best(Candidates(sheet, layout).Select(row => new Header(sheet, row, layout, options)));
            if (header is { Lacks: [], Sheet: { IsJson: true, Name: null } })
            {
                return header;
            }

            found.AddRange(header is null ? [] : [header]);
        }

        // Bare positions beside a list that names its places are something else, such as past robberies.
        var fitting = found.FindAll(header => header is { Lacks: [], Sheet.Name: not null });
        fitting = fitting.FindAll(header => layout.Labels.Any(header.Has)) is [_, ..] labelled ? labelled : fitting;
        return fitting switch
        {
            [] => Best(found) ?? throw new BadInputException(file, $"has no {layout.Noun}"),
            [var only] => only,
            _ => fitting.Find(header => Folding.Key(header.Sheet.Name!) == layout.Subject)
                ?? throw WhichSheet(file, layout, [.. fitting.Select(header => header.Sheet)]),
        };
    }

    private static BadInputException WhichSheet(string file, Layout layout, List<Sheet> sheets)
    {
        var doubt = new Doubt($"has {layout.Noun} on the sheets {Names(sheets)}", "sheet")
        {
            Choices = [.. sheets.Select(sheet => sheet.Name!)],
        };
        return new([doubt.Advising("; choose with --sheet").At(file)]);
    }

    // Notes and titles, which have one cell, do not count.
    private static bool IsMostlyEmpty(Header header, Field field)
    {
        var rows = header.Body.Where(row => row.Cells.Count(cell => !cell.IsBlank) > 1).Take(RowsToSample).ToList();
        return 2 * rows.Count(row => row[header.Columns[field]].IsBlank) > rows.Count;
    }

    // Single rows come first, so two are taken as one header only if that recognises more.
    private static IEnumerable<Row> Candidates(Sheet sheet, Layout layout)
    {
        var rows = sheet.Rows.Where(row => !row.IsBlank).Take(sheet.IsJson ? 1 : RowsToSearch)
            .Where(row => sheet.IsJson || row.Cells.Count <= layout.MostColumns).ToList();
        return rows.Concat(rows.Zip(rows.Skip(1)).Where(pair => IsSubheader(pair.First, pair.Second))
            .Select(pair => Stacked(pair.First, pair.Second, layout)));
    }

    // "Amount" spans "Deliver" and "Collect": the lower row names a column that the upper one leaves blank.
    private static bool IsSubheader(Row upper, Row lower) => lower.Number == upper.Number + 1
        && !lower.Cells.Any(cell => cell.Text.Any(char.IsDigit))
        && lower.Cells.Where((cell, column) => !cell.IsBlank && upper[column].IsBlank).Any();

    // "From" under "Lunch" is when lunch starts, not when the branch opens.
    private static Row Stacked(Row upper, Row lower, Layout layout)
    {
        var (cells, group) = (new List<Cell>(), "");
        for (int column = 0; column < Math.Max(upper.Cells.Count, lower.Cells.Count); column++)
        {
            group = upper[column].IsBlank ? group : upper[column].Text;
            string both = $"{group} {lower[column].Text}";
            cells.Add(lower[column].IsBlank ? upper[column]
                : layout.Fields.Any(field => field.Rank([Folding.Key(both)]) is not null) ? new(both)
                : lower[column]);
        }

        return lower with { Cells = cells };
    }

    private static Header? Best(IEnumerable<Header> headers) => headers.MinBy(header => (header.Lacks.Count, -header.Columns.Count));

    private static IEnumerable<Sheet> Chosen(string file, IEnumerable<Sheet> sheets, string? name)
    {
        if (name is null)
        {
            return sheets.Where(sheet => !sheet.IsHidden);
        }

        var all = sheets.ToList();
        var named = all.FindAll(sheet => sheet.Name is not null);
        return named.Count == 0 ? all
            : [named.Find(sheet => Folding.Plain(sheet.Name!.Trim()) == Folding.Plain(name))
                ?? throw new BadInputException(file, $"has no sheet {Quote.Of(name)}; it has {Names(named)}")];
    }

    private static string Names(IEnumerable<Sheet> sheets) => string.Join(", ", sheets.Select(sheet => Quote.Of(sheet.Name!)));
}
