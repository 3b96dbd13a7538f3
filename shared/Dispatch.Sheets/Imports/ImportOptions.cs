using System.Collections.Immutable;
using System.Text;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using NodaTime;

namespace Dispatch.Sheets.Imports;

/// <summary>
/// What a user may say about a file that it does not say itself. Command-line options and query parameters share these names.
/// </summary>
internal sealed record ImportOptions
{
    public const string UsualHours = "09:00-15:00";

    public static ImportOptions None { get; } = new();

    /// <summary>Each option's name, the form of its value, and its help.</summary>
    public static IReadOnlyList<(string Name, string Form, string Help)> Described { get; } =
    [
        ("column", "FIELD=HEADER", "Reads a field from the column with this header; FIELD= reads it from none. Repeatable."),
        ("where", "HEADER=VALUE", "Reads only the rows with this value. Repeat it for more values or more columns."),
        ("sheet", "NAME", "The workbook's sheet, where more than one fits."),
        ("date", "DATE", "The day of orders that name none; of those that do, the only day to read."),
        ("decimal", "point|comma", "The decimal mark, where a column leaves 1,234 in doubt."),
        ("date-order", "dmy|mdy", "Day or month first, where a column leaves 03/04/2027 in doubt."),
        ("dotted-times", "minutes|decimal", "Whether 8.5 is 8:50 or 8:30, where a column leaves it in doubt."),
        ("encoding", "NAME", "The code page of a file that is not Unicode, such as 1254. 1252 and 1256 are detected."),
        ("default-hours", "HOURS", $"For sites whose hours are missing or cannot be read. Default: {UsualHours} every day."),
        ("no-position", "refuse|skip", "Whether a site with no position, or at 0,0, is left out and named."),
        ("lat-lon", "as-given|swapped", "Whether every latitude is really a longitude, and the other way round."),
        ("type", "deliver=WORD|collect=WORD", "What a word in the orders' type column means. Repeatable."),
    ];

    public LocalDate? Date { get; init; }

    internal IReadOnlyList<(string Field, string Header)> Columns { get; init; } = [];

    internal IReadOnlyList<(string Header, string Value)> Where { get; init; } = [];

    internal string? Sheet { get; init; }

    internal Convention? DecimalMark { get; init; }

    internal Convention? DateOrder { get; init; }

    internal Convention? DottedTimes { get; init; }

    internal Encoding? Encoding { get; init; }

    internal string DefaultHours { get; init; } = UsualHours;

    internal bool SkipsWithoutPosition { get; init; }

    internal bool SwapsPositions { get; init; }

    /// <summary>By folded word, whether it means a collection or a delivery.</summary>
    internal ImmutableDictionary<string, bool> CollectsByType { get; init; } = ImmutableDictionary<string, bool>.Empty;

    /// <param name="given">Names from <see cref="Described"/>, with their values.</param>
    public static ImportOptions Parse(IEnumerable<(string Name, string Value)> given)
    {
        var (options, faults) = (None, new FaultList("options"));
        foreach (var (name, value) in given)
        {
            if (options.With(name, value) is { } next)
            {
                options = next;
            }
            else
            {
                faults.Add($"--{Quote.Shorten(name)}", Described.FirstOrDefault(option => option.Name == name).Form is { } form
                    ? $"must be {Example(name) ?? form}, not {Quote.Of(value)}"
                    : $"is not an option; these are: {string.Join(", ", Described.Select(option => option.Name))}");
            }
        }

        faults.ThrowIfAny();
        return options;
    }

    private static string? Example(string name) => name switch
    {
        "date" => "a date such as 2027-01-04 or 1405/10/14",
        "encoding" => "a code page such as 1254",
        "default-hours" => "hours such as 'Mo-Fr 08:30-15:00'",
        "type" => "deliver=WORD or collect=WORD, with one meaning for each word",
        _ => null,
    };

    private static Encoding? CodePage(string name) =>
        int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out int number)
        ? number is > 0 and < 65_536 ? CodePagesEncodingProvider.Instance.GetEncoding(number) : null
        : CodePagesEncodingProvider.Instance.GetEncoding(name)
            ?? Encoding.GetEncodings().FirstOrDefault(known => Folding.Key(known.Name) == Folding.Key(name))?.GetEncoding();

    private ImportOptions? With(string name, string value) => (name, value.ToLowerInvariant()) switch
    {
        ("column", _) when value.Split('=', 2) is [var field, var header] => this with { Columns = [.. Columns, (field, header)] },
        ("where", _) when value.Split('=', 2) is [var header, var wanted] => this with { Where = [.. Where, (header, wanted)] },
        ("sheet", _) => this with { Sheet = value },
        ("date", _) when DateText.Read(value) is { IsAmbiguous: false } date && (date.First ?? date.Second) is { } day =>
            this with { Date = day },
        ("decimal", "point" or ".") => this with { DecimalMark = Convention.First },
        ("decimal", "comma" or ",") => this with { DecimalMark = Convention.Second },
        ("date-order", "dmy") => this with { DateOrder = Convention.First },
        ("date-order", "mdy") => this with { DateOrder = Convention.Second },
        ("dotted-times", "minutes") => this with { DottedTimes = Convention.First },
        ("dotted-times", "decimal") => this with { DottedTimes = Convention.Second },
        ("encoding", _) when CodePage(value) is { } encoding => this with { Encoding = encoding },
        ("default-hours", _) when OpeningHoursText.Read(value) is not null => this with { DefaultHours = value },
        ("no-position", "refuse" or "skip") => this with { SkipsWithoutPosition = Folding.Plain(value) == "skip" },
        ("lat-lon", "as-given" or "swapped") => this with { SwapsPositions = Folding.Plain(value) == "swapped" },
        ("type", _) when Folding.Plain(value).Split('=', 2) is [("deliver" or "collect") and var kind, var word] =>
            WithType(Folding.Tidy(word), collects: kind == "collect"),
        _ => null,
    };

    private ImportOptions? WithType(string word, bool collects) => CollectsByType.GetValueOrDefault(word, collects) == collects
        ? this with { CollectsByType = CollectsByType.SetItem(word, collects) }
        : null;
}
