using Dispatch.Domain.Input;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>
/// A file's entries under their header. They are streamed and never held. It gathers faults and warnings while they are read, so that
/// all are told at once.
/// </summary>
internal sealed class SheetTable
{
    // Enough to tell every fault of a sheet that a person keeps, and to refuse a huge one soon.
    private const int RowsPastFirstFault = 50_000;

    private readonly FaultList _faults;
    private readonly List<InputFault> _warnings = [];
    private readonly RowWarnings _rowWarnings = new();
    private readonly SortedSet<int> _columnsWithoutHeader = [];
    private readonly RowSorter _sorter;
    private readonly RowFilter _filter;
    private readonly Layout _layout;

    /// <param name="isEntry">Given a row's id, whether it is surely an entry, however much it looks like a total or a note.</param>
    public SheetTable(SheetFile file, Layout layout, ImportOptions options, Func<string, bool>? isEntry = null)
    {
        Options = options;
        _layout = layout;
        Header = HeaderSearch.Find(file.Name, file.Sheets(layout.Subject, options.Encoding, _warnings), layout, options);
        _faults = new(Header.Sheet.Name is { } sheet ? $"{file.Name}, sheet {Quote.Of(sheet)}" : file.Name);
        _sorter = new(Header, Header.Columns[layout.Labels.Concat(layout.Needs[0]).First(Header.Has)], isEntry);
        _filter = new(Header, options.Where, _faults.Source);
        ScaleRemark = Header.Sheet.Rows.TakeWhile(row => row.Number < Header.Row.Number).FirstOrDefault(AmountUnits.GivesScale);
    }

    public ImportOptions Options { get; }

    public Header Header { get; }

    /// <summary>How many entries <see cref="ReadEntries"/> has given.</summary>
    public int Count { get; private set; }

    public bool IsSound => _faults.Count == 0;

    /// <summary>The first title or note, of those met so far, that says that amounts are in thousands or millions.</summary>
    public Row? ScaleRemark { get; private set; }

    public Cell this[Row row, Field field] => Header.Columns.TryGetValue(field, out int column) ? row[column] : Cell.Blank;

    public bool Has(Field field) => Header.Has(field);

    /// <summary>Reads the entries anew and notes nothing, for a cell that only the rest of its column can settle.</summary>
    public IEnumerable<Row> Survey() =>
        Header.Body.Where(row => _sorter.Flaw(row) is null && _sorter.OtherKind(row) is null && _filter.Keeps(row));

    /// <summary>The one pass that notes each row's flaws. It ends early when there are faults enough.</summary>
    public IEnumerable<Row> ReadEntries()
    {
        int rowsPastFault = 0;
        int lastNumber = 0;
        foreach (var row in Header.Body)
        {
            rowsPastFault += IsSound ? 0 : 1;
            if (_faults.IsFull || rowsPastFault > RowsPastFirstFault)
            {
                _faults.StopAt(Call(lastNumber));
                yield break;
            }

            lastNumber = row.Number;
            if (Admit(row))
            {
                Count++;
                yield return row;
            }
        }

        if (Count == 0 && IsSound)
        {
            _filter.RefuseEmptyResult();
        }
    }

    public string Call(Row row) => Call(row.Number);

    public string Call(int rowNumber) => $"{(Header.Sheet.IsJson ? "entry" : "row")} {rowNumber}";

    public string Title(Field field) => Header.Title(Header.Columns[field]);

    public void Fault(Row row, Field? field, Finding finding) =>
        _faults.Add($"{_faults.Source}, {Call(row)}{(field is not null && Has(field) ? $", column {Title(field)}" : "")}", finding);

    public void Fault(Row row, int column, Finding finding) =>
        _faults.Add($"{_faults.Source}, {Call(row)}, column {Header.Title(column)}", finding);

    public void Fault(Finding finding) => _faults.Add("", finding);

    public void Warn(Finding finding) => _warnings.Add(finding.At(_faults.Source));

    /// <summary>Rows with the same warning are named together.</summary>
    public void Warn(Row row, string? id, Finding finding) => Warn(row.Number, id, finding);

    public void Warn(int rowNumber, string? id, Finding finding) =>
        _rowWarnings.Add(finding, rowNumber, string.IsNullOrEmpty(id) ? Call(rowNumber) : $"{id} ({Call(rowNumber)})");

    public void RequireEntries(string subject)
    {
        if (Count == 0 && IsSound)
        {
            Fault($"has no {subject} under its header");
        }
    }

    public Imported<T> Finish<T>(IReadOnlyList<T> items)
    {
        _faults.ThrowIfAny();
        var findings = _columnsWithoutHeader.Select(column => new Finding($"column {column + 1} has values but no header, and is not read"))
            .Concat(_rowWarnings.Findings(Count));
        return new(
            items,
            [.. _warnings, .. findings.Select(finding => finding.At(_faults.Source))],
            Header.Columns.OrderBy(column => column.Value).ToDictionary(column => column.Key.Name, column => Header.Row[column.Value].Text),
            [.. Header.Unread.Select(column => Header.Row[column].Text)])
        {
            Fields = [.. _layout.Fields.Select(field => field.Name)],
        };
    }

    private bool Admit(Row row)
    {
        if (_sorter.Flaw(row) is { } flaw)
        {
            Fault(row, null, flaw);
            return false;
        }

        if (_sorter.OtherKind(row) is { } kind)
        {
            Warn(row, null, $"left out as {kind}");
            ScaleRemark ??= AmountUnits.GivesScale(row) ? row : null;
            return false;
        }

        if (!_filter.Keeps(row))
        {
            return false;
        }

        if (row.IsHidden)
        {
            Warn(row, null, "hidden in the workbook, but read");
        }

        // An unheaded first column is the row numbers that data tools write.
        for (int column = 1; column < row.Cells.Count; column++)
        {
            if (Header.Row[column].IsBlank && !row[column].IsBlank)
            {
                _columnsWithoutHeader.Add(column);
            }
        }

        return true;
    }
}
