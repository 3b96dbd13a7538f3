using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Sheets.Exports;

/// <summary>
/// A workbook of plain tables, written a row at a time. ClosedXML, which lays out the crews' sheets, holds every cell in memory, and a
/// year's report has a million.
/// </summary>
internal static partial class TablesExport
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    // The cell formats are in the order of Style.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}">
        <numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/><numFmt numFmtId="165" formatCode="[hh]:mm:ss"/></numFmts>
        <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
        <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
        <borders count="1"><border/></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="6">
        <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
        <xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
        <xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" quotePrefix="1"/>
        <xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="4" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        </cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    private static readonly LocalDate DayZero = new(1899, 12, 30);

    private enum Style
    {
        Plain,
        Heading,

        /// <summary>It stays text even after someone edits the cell.</summary>
        Text,
        Date,
        Time,
        Amount,
    }

    /// <param name="tables">Their names are ours, and need no escaping. None has over 26 columns.</param>
    public static void Write(Stream stream, IReadOnlyList<ExportTable> tables)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, tables.Count).Select(part));
        Put(zip, "[Content_Types].xml", $"""
            <Types xmlns="{Package}/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="{Types}.styles+xml"/>
            {Each(at => $"""<Override PartName="/xl/worksheets/sheet{at}.xml" ContentType="{Types}.worksheet+xml"/>""")}
            </Types>
            """);
        Put(zip, "_rels/.rels", $"""
            <Relationships xmlns="{Package}/relationships">
            <Relationship Id="book" Type="{Relations}/officeDocument" Target="xl/workbook.xml"/>
            </Relationships>
            """);
        Put(zip, "xl/workbook.xml", $"""
            <workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>
            {Each(at => $"""<sheet name="{tables[at - 1].Name}" sheetId="{at}" r:id="rId{at}"/>""")}
            </sheets></workbook>
            """);
        Put(zip, "xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="{Package}/relationships">
            <Relationship Id="styles" Type="{Relations}/styles" Target="styles.xml"/>
            {Each(at => $"""<Relationship Id="rId{at}" Type="{Relations}/worksheet" Target="worksheets/sheet{at}.xml"/>""")}
            </Relationships>
            """);
        Put(zip, "xl/styles.xml", Styles);
        foreach (var (index, table) in tables.Index())
        {
            using var sheet = Open(zip, $"xl/worksheets/sheet{index + 1}.xml");
            WriteSheet(sheet, table);
        }
    }

    private static StreamWriter Open(ZipArchive zip, string name) =>
        new(zip.CreateEntry(name, CompressionLevel.Fastest).Open(), new UTF8Encoding(false), bufferSize: 1 << 16);

    private static void Put(ZipArchive zip, string name, string xml)
    {
        using var part = Open(zip, name);
        part.Write(xml);
    }

    private static void WriteSheet(StreamWriter sheet, ExportTable table)
    {
        sheet.Write($"""
            <worksheet xmlns="{Main}"><sheetViews><sheetView workbookViewId="0">
            <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
            <cols><col min="1" max="{table.Headings.Count}" width="18" customWidth="1"/></cols><sheetData>
            """);
        var xml = new StringBuilder();
        foreach (var (row, line) in table.Lines.Prepend([.. table.Headings]).Index())
        {
            xml.Clear().Append(CultureInfo.InvariantCulture, $"<row r=\"{row + 1}\">");
            for (int column = 0; column < line.Length; column++)
            {
                if (line[column] is { } value)
                {
                    xml.Append(CultureInfo.InvariantCulture, $"<c r=\"{(char)('A' + column)}{row + 1}\"");
                    AppendValue(xml, value, isHeading: row == 0);
                }
            }

            sheet.Write(xml.Append("</row>"));
        }

        sheet.Write("</sheetData></worksheet>");
    }

    private static StringBuilder AppendValue(StringBuilder xml, object value, bool isHeading) =>
        value switch
        {
            string text => Text(xml, text, isHeading ? Style.Heading : Style.Text),
            bool flag => xml.Append(flag ? " t=\"b\"><v>1</v></c>" : " t=\"b\"><v>0</v></c>"),
            LocalDate date => Number(xml, Period.DaysBetween(DayZero, date), Style.Date),
            ClockTime { SecondPass: true } time => Text(xml, time.ToString(), Style.Text),
            ClockTime time => Number(xml, (double)time.Seconds / ClockTime.SecondsPerDay, Style.Time),
            decimal amount => Number(xml, amount, Style.Amount),
            _ => Number(xml, Convert.ToDouble(value, CultureInfo.InvariantCulture), Style.Plain),
        };

    private static StringBuilder Number<T>(StringBuilder xml, T number, Style style) =>
        xml.Append(CultureInfo.InvariantCulture, $" s=\"{(int)style}\"><v>{number}</v></c>");

    // An inline string is never a formula, whatever it starts with.
    private static StringBuilder Text(StringBuilder xml, string text, Style style)
    {
        string escaped = NeedsCode().Replace(SecurityElement.Escape(text), sign => $"_x{(int)sign.Value[0]:X4}_");
        return xml.Append(CultureInfo.InvariantCulture, $" s=\"{(int)style}\" t=\"inlineStr\"><is><t xml:space=\"preserve\">")
            .Append(escaped)
            .Append("</t></is></c>");
    }

    // What XML cannot hold, and an underscore that would read as the start of such a code.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsCode();
}
