using System.IO.Compression;
using System.Xml;
using Dispatch.Formats.Cells;

namespace Dispatch.Sheets.Reading;

/// <summary>One worksheet's rows, read straight from its XML.</summary>
/// <param name="path">Of its entry in the package.</param>
internal sealed class WorksheetRows(byte[] package, string path, WorkbookCells cells)
{
    private const int MostColumns = 500;

    private ILookup<int, (int Column, int LastRow)>? _mergesByFirstRow;

    public IEnumerable<Row> Read()
    {
        _mergesByFirstRow ??= Merges();
        var shared = new List<(int Column, int LastRow, Cell Cell)>();
        int number = 0;
        foreach (var xml in Elements("row"))
        {
            number = xml.GetAttribute("r") is { } given ? XmlConvert.ToInt32(given) : number + 1;
            bool isHidden = xml.GetAttribute("hidden") is "1" or "true";
            var row = Cells(xml);

            // A date or a name merged down over several rows holds for each of them. An amount must count only once.
            shared.RemoveAll(merge => merge.LastRow < number || row.Count == 0);
            shared.ForEach(merge => Put(row, merge.Column, merge.Cell));
            foreach (var (column, lastRow) in _mergesByFirstRow[number].Where(merge => merge.Column < row.Count))
            {
                if (!row[column].IsNumber && NumberText.Amount(row[column]) == default)
                {
                    shared.Add((column, lastRow, row[column]));
                }
            }

            yield return new(number, row) { IsHidden = isHidden };
        }
    }

    private static void Put(List<Cell> row, int column, Cell cell)
    {
        row.AddRange(Enumerable.Repeat(Cell.Blank, Math.Max(0, column + 1 - row.Count)));
        row[column] = cell;
    }

    // "AB12" is column 27, from 0, of row 12.
    private static (int Column, int Row) Address(string address)
    {
        int letters = address.AsSpan().IndexOfAnyInRange('0', '9');
        int column = address[..letters].Aggregate(0, (sum, letter) => checked((26 * sum) + char.ToUpperInvariant(letter) - 'A' + 1));
        return (column - 1, XmlConvert.ToInt32(address[letters..]));
    }

    private List<Cell> Cells(XmlReader xml)
    {
        var row = new List<Cell>();
        int column = -1;
        for (int depth = xml.IsEmptyElement ? -1 : xml.Depth; depth >= 0 && xml.Read() && xml.Depth > depth;)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.GetAttribute("r") is { } address ? Address(address).Column : column + 1;
                if (cells.Read(xml) is { Raw.Length: > 0 } cell && column < MostColumns)
                {
                    Put(row, column, cell);
                }
            }
        }

        return row;
    }

    // They are listed after the rows, so finding them takes a pass of its own.
    private ILookup<int, (int Column, int LastRow)> Merges() =>
        (from xml in Elements("mergeCell")
         let corners = xml.GetAttribute("ref")!.Split(':').Select(Address).ToList()
         where corners[0].Column == corners[^1].Column
         select (FirstRow: corners[0].Row, corners[0].Column, LastRow: corners[^1].Row))
        .ToLookup(merge => merge.FirstRow, merge => (merge.Column, merge.LastRow));

    /// <summary>The one reader, stopped at the start of each such element in turn.</summary>
    private IEnumerable<XmlReader> Elements(string name)
    {
        using var archive = new ZipArchive(new MemoryStream(package));
        var entry = archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));
        using var xml = XmlReader.Create(entry.Open());
        while (xml.Read())
        {
            // Deeper down, a drawing's anchor has a "row" too.
            if (xml is { NodeType: XmlNodeType.Element, Depth: 2 } && xml.LocalName == name)
            {
                yield return xml;
            }
        }
    }
}
