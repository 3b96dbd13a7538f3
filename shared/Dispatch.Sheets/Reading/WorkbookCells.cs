using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Dispatch.Domain.Time;
using Dispatch.Formats.Cells;
using DocumentFormat.OpenXml.Packaging;
using ExcelNumberFormat;
using Xlsx = DocumentFormat.OpenXml.Spreadsheet;

namespace Dispatch.Sheets.Reading;

/// <summary>Turns a workbook's cells into what its user sees in them, by its shared strings and its number formats.</summary>
internal sealed partial class WorkbookCells
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LastDay = 2_900_000;

    private readonly List<string> _strings = [];
    private readonly Dictionary<string, string?> _currencySigns = [];
    private readonly NumberFormat?[] _formats;
    private readonly int _firstDay;

    public WorkbookCells(WorkbookPart book)
    {
        _firstDay = book.Workbook.WorkbookProperties?.Date1904?.Value == true ? DaysFrom1900To1904 : 0;
        var styles = book.WorkbookStylesPart?.Stylesheet;
        var custom = (styles?.NumberingFormats?.Elements<Xlsx.NumberingFormat>() ?? [])
            .ToLookup(format => format.NumberFormatId?.Value, format => format.FormatCode?.Value);
        _formats =
        [
            .. (styles?.CellFormats?.Elements<Xlsx.CellFormat>() ?? []).Select(style => style.NumberFormatId?.Value)
                .Select(id => (custom[id].FirstOrDefault() ?? BuiltIn(id)) is { } code ? new NumberFormat(code) : null),
        ];
        using var xml = XmlReader.Create(book.SharedStringTablePart?.GetStream() ?? new MemoryStream("<sst/>"u8.ToArray()));
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                _strings.Add(Content(xml).Text);
            }
        }
    }

    /// <summary>Reads from a cell's start to its end. A formula counts by its saved result, which is what the user saw.</summary>
    public Cell Read(XmlReader xml)
    {
        string type = xml.GetAttribute("t") ?? "n";
        var format = xml.GetAttribute("s") is { } style ? _formats.ElementAtOrDefault(XmlConvert.ToInt32(style)) : null;
        var (text, hasValue, hasFormula) = Content(xml);
        return type switch
        {
            "str" or "inlineStr" when hasValue => new(text),
            _ when text.Length == 0 => hasFormula ? new("#formula with no saved result") : Cell.Blank,
            "s" => new(_strings[XmlConvert.ToInt32(text)]),
            "b" => new(text is "1" or "true" ? "TRUE" : "FALSE"),
            "d" => new(text.Replace('T', ' ').TrimEnd('Z')),
            "n" => Number(XmlConvert.ToDouble(text), format),
            _ => new(text),
        };
    }

    // Only whether a built-in format shows a moment or a length of time matters here.
    private static string? BuiltIn(uint? id) => id switch
    {
        (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) => "yyyy-mm-dd hh:mm",
        46 => "[h]:mm:ss",
        _ => null,
    };

    // The value, or the runs of a text without their phonetic guides.
    private static (string Text, bool HasValue, bool HasFormula) Content(XmlReader xml)
    {
        var text = new StringBuilder();
        bool hasValue = false;
        bool hasFormula = false;
        bool inValue = false;
        bool inGuide = false;
        for (int depth = xml.IsEmptyElement ? -1 : xml.Depth; depth >= 0 && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false };
                inGuide = xml.LocalName == "rPh" ? opens : inGuide;
                inValue = opens && !inGuide && xml.LocalName is "v" or "t";
                hasValue |= xml.LocalName is "v" or "t";
                hasFormula |= xml.LocalName == "f";
            }
            else if (inValue)
            {
                text.Append(xml.Value);
            }
        }

        return (XmlConvert.DecodeName(text.ToString()), hasValue, hasFormula);
    }

    private static string Clock(double days) => new ClockTime((int)Math.Round(days * ClockTime.SecondsPerDay)).ToString();

    private Cell Number(double number, NumberFormat? format) => (number, format) switch
    {
        ( >= 0 and < 1000, { IsTimeSpanFormat: true }) or ( >= 0 and < 2, { IsDateTimeFormat: true }) => new(Clock(number)),
        ( >= 0 and < LastDay, { IsDateTimeFormat: true }) => new(
            DateTime.FromOADate(number + _firstDay).AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)),

        // A format such as 0000 is how a numeric id shows its leading zeros.
        ( >= 0 and < 1e15, { FormatString: var code }) when double.IsInteger(number) && Zeros().IsMatch(code) =>
            new(number.ToString(code, CultureInfo.InvariantCulture), IsNumber: true),
        _ => new(number.ToString(CultureInfo.InvariantCulture), IsNumber: true) { CurrencySign = CurrencySignOf(format) },
    };

    private string? CurrencySignOf(NumberFormat? format)
    {
        if (format?.FormatString is not { } code)
        {
            return null;
        }

        if (!_currencySigns.TryGetValue(code, out string? sign))
        {
            sign = _currencySigns[code] = NumberText.CurrencySignOf(NoCurrency().Replace(code, " "));
        }

        return sign;
    }

    // In [$£-809] the dollar only opens the bracket, and what follows an underscore is not shown.
    [GeneratedRegex(@"\[\$|_.|[0-9#]")]
    private static partial Regex NoCurrency();

    [GeneratedRegex(@"\A0{2,20}\z")]
    private static partial Regex Zeros();
}
