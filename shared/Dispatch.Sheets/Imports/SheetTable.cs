using Dispatch.Domain;
using Dispatch.Formats;

namespace Dispatch.Sheets;

/// <summary>
/// A file's entries under their header. It gathers faults and warnings while they are read, so that all are told at once.
/// </summary>
internal sealed class SheetTable
{
    private readonly FaultList _faults;
    private readonly List<InputFault> _warnings = [];
    private readonly List<Row> _remarks;
    private readonly Dictionary<string, List<string>> _rowsByWarning = [];

    /// <param name="isEntry">Given a row's id, whether it is surely an entry, however much it looks like a total or a note.</param>
    public SheetTable(SheetFile file, Layout layout, ImportOptions options, Func<string, bool>? isEntry = null)
    {
        Options = options;
        Header = HeaderSearch.Find(file.Name, file.Sheets(layout.Subject, options.Encoding, _warnings), layout, options);
        _faults = new(Header.Sheet.Name is { } sheet ? $"{file.Name}, sheet {Quote.Of(sheet)}" : file.Name);
        _remarks = [.. Header.Sheet.Rows.TakeWhile(row => row.Number < Header.Row.Number)];
        var rows = Header.Sheet.Rows.Where(row => row.Number > Header.Row.Number && (!row.IsBlank || row.Flaw is not null)).ToList();
        int usualWidth = rows.Count > 1 ? rows.Min(row => row.Cells.Count) : 0;
        int idColumn = Header.Columns[layout.Needs[0].First(Header.Has)];
        Rows = Wanted(
            rows.FindAll(row => IsSound(row, usualWidth) && (isEntry?.Invoke(row[idColumn].Text) == true || IsEntry(row, idColumn))));
        if (Rows.Count == 0 && _faults.Count == 0 && layout.Subject != DemandImport.Subject)
        {
            _faults.Add("", $"has no {layout.Subject} under its header");
        }

        foreach (int column in Rows.SelectMany(ColumnsWithoutHeader).Distinct().Order())
        {
            Warn($"column {column + 1} has values but no header, and is not read");
        }

        foreach (var row in Rows.Where(row => row.IsHidden))
        {
            Warn(row, null, "hidden in the workbook, but read");
        }
    }

    public ImportOptions Options { get; }

    public Header Header { get; }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>The titles above the header, and the rows under it that are not entries.</summary>
    public IReadOnlyList<Row> Remarks => _remarks;

    public Cell this[Row row, Field field] => Header.Columns.TryGetValue(field, out int column) ? row[column] : Cell.Blank;

    public bool Has(Field field) => Header.Has(field);

    public string Call(Row row) => $"{(Header.Sheet.IsJson ? "entry" : "row")} {row.Number}";

    public void Fault(Row row, Field? field, string cause) => _faults.Add(
        $"{_faults.Source}, {Call(row)}{(field is not null && Has(field) ? $", column {Header.Title(Header.Columns[field])}" : "")}",
            cause);

    public void Fault(string cause) => _faults.Add("", cause);

    public void Warn(string cause) => _warnings.Add(new(_faults.Source, cause));

    /// <summary>Rows with the same warning are named together.</summary>
    public void Warn(Row row, string? id, string cause)
    {
        _rowsByWarning.TryAdd(cause, []);
        _rowsByWarning[cause].Add(id is null ? Call(row) : $"{id} ({Call(row)})");
    }

    public Imported<T> Finish<T>(IReadOnlyList<T> items)
    {
        _faults.ThrowIfAny();
        return new(
            items,
            [.. _warnings, .. _rowsByWarning.Select(warning => new InputFault(_faults.Source, $"{warning.Key}: {Named(warning.Value)}"))],
            Header.Columns.OrderBy(column => column.Value).ToDictionary(column => column.Key.Name, column => Header.Row[column.Value].Text),
            [.. Header.Unread.Select(column => Header.Row[column].Text)]);
    }

    private string Named(List<string> rows) =>
        rows.Count == Rows.Count && rows.Count > 20 ? $"all {rows.Count} rows" : string.Join(", ", rows);

    // An unheaded first column is the row numbers that data tools write.
    private IEnumerable<int> ColumnsWithoutHeader(Row row) =>
        Enumerable.Range(0, row.Cells.Count).Where(column => column > 0 && Header.Row[column].IsBlank && !row[column].IsBlank);

    private bool IsSound(Row row, int usualWidth)
    {
        string? flaw = row.Flaw ?? (RowKinds.IsShifted(row, Header, usualWidth)
            ? $"has {row.Cells.Count} cells, but the header has {Header.Row.Cells.Count}; put quotes around a value that holds the "
                + "separator"
            : null);
        if (flaw is not null)
        {
            Fault(row, null, flaw);
        }

        return flaw is null;
    }

    private bool IsEntry(Row row, int idColumn)
    {
        string? kind = Header.Sheet.IsJson ? null
            : RowKinds.IsTotal(row, Header, idColumn) ? "a total"
            : RowKinds.RepeatsHeader(row, Header) ? "the header again"
            : RowKinds.GivesUnits(row, Header, idColumn) ? Units(row)
            : RowKinds.IsNote(row) ? "a note"
            : null;
        if (kind is not null)
        {
            Warn(row, null, $"left out as {kind}");
            _remarks.Add(row);
        }

        return kind is null;
    }

    private static string Units(Row row) =>
        $"units, which are not applied ({string.Join(", ", row.Cells.Where(cell => !cell.IsBlank).Select(cell => Quote.Of(cell.Text)))})";

    private List<Row> Wanted(List<Row> rows)
    {
        foreach (var filter in Options.Where.GroupBy(filter => Header.Find(filter.Header)))
        {
            int column = filter.Key
                ?? throw new BadInputException(
                    _faults.Source, $"has no column {Quote.Of(filter.First().Header)}, which --where names; it has {Header.Titles}");
            var values = filter.Select(wanted => Folding.Plain(Folding.Tidy(wanted.Value))).ToHashSet();
            rows = rows.FindAll(row => values.Contains(Folding.Plain(row[column].Text)));
            if (rows.Count == 0)
            {
                throw new BadInputException(_faults.Source,
                    $"has no row with {Quote.Of(filter.First().Value)} under {Header.Title(column)}, which --where asks for");
            }
        }

        return rows;
    }
}
