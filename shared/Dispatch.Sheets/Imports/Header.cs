using Dispatch.Domain.Input;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>A row taken as the header: which column holds which field, and what is wrong with taking it so.</summary>
internal sealed class Header
{
    private const int FewestShortDays = 3;

    private readonly Dictionary<Field, int> _columns = [];
    private readonly List<Finding> _doubts = [];
    private readonly IReadOnlyList<int> _notIds;

    /// <param name="notIds">Columns that are never taken for the sites' ids.</param>
    public Header(Sheet sheet, Row row, Layout layout, ImportOptions options, IReadOnlyList<int>? notIds = null)
    {
        Sheet = sheet;
        Row = row;
        _notIds = notIds ?? [];
        string[][] keys = [.. row.Cells.Select(cell => Field.KeysOf(cell.Text.Length <= InputRules.LongestName ? cell.Text : ""))];
        var named =
            layout.Fields.Where(field => options.Columns.Any(column => Folding.Key(column.Field) == Folding.Key(field.Name))).ToList();
        foreach (var field in named)
        {
            Name(field, options.Columns.Last(column => Folding.Key(column.Field) == Folding.Key(field.Name)).Header);
        }

        // Only beside a column of sites: the numbers in a row of data would pass for denominations too.
        bool namesSites = Has(Fields.DemandSite) || keys.Any(key => Fields.DemandSite.Rank(key) is not null);
        if (layout.Fields.Contains(OrderFields.Denomination) && !named.Contains(OrderFields.Denomination) && namesSites)
        {
            foreach (var (field, column) in DenominationColumns.Find(row, Unread, options.DecimalMark))
            {
                _columns[field] = column;
            }
        }

        RecogniseShortDays([.. layout.Fields.Except(named).Intersect(Fields.Weekdays)], keys);
        foreach (var field in layout.Fields.Except(named).Where(field => !Has(field)))
        {
            Recognise(field, keys);
        }

        foreach (var field in layout.Fields.Except(named).Where(field => !Has(field)))
        {
            _doubts.AddRange(Unread.Where(column => field.IsMisspelledAs(keys[column])).Select(column =>
                WhichColumn(field, $"is {Title(column)} meant as '{field.Name}'?")
                    .Advising($" Say so with --column {field.Name}=HEADER, or deny it with --column {field.Name}=")));
        }

        Named = named;
        Lacks = [.. layout.Needs.Where(group => !group.Any(Provides)).Select(group => group[0])];
    }

    public Sheet Sheet { get; }

    public Row Row { get; }

    /// <summary>The rows under it, read anew each time.</summary>
    public IEnumerable<Row> Body => Sheet.Rows.Where(row => row.Number > Row.Number && (!row.IsBlank || row.Flaw is not null));

    public IReadOnlyDictionary<Field, int> Columns => _columns;

    /// <summary>The fields that an option named.</summary>
    public IReadOnlyList<Field> Named { get; }

    public IReadOnlyList<Field> Lacks { get; }

    public IReadOnlyList<Finding> Doubts => _doubts;

    public IEnumerable<int> Unread =>
        Enumerable.Range(0, Row.Cells.Count).Where(column => !Row[column].IsBlank && !_columns.ContainsValue(column));

    public string Titles => string.Join(", ", Row.Cells.Where(cell => !cell.IsBlank).Take(30).Select(cell => Quote.Of(cell.Text)));

    /// <summary>Each header, to choose from. A row with digits and no known header may be data, and data is never shown.</summary>
    public IReadOnlyList<string> Choices => _columns.Count == 0 && Row.Cells.Any(cell => cell.Text.Any(char.IsDigit))
        ? []
        : [.. Row.Cells.Where(cell => !cell.IsBlank && cell.Text.Length <= InputRules.LongestName).Select(cell => cell.Text).Distinct()];

    public Doubt WhichColumn(Field field, string text) => new(text, "column") { About = field.Name, Choices = Choices };

    public Doubt WhichRows(string text) => new(text, "where") { Choices = Choices };

    public bool Has(Field field) => _columns.ContainsKey(field);

    public string Title(int column) => Quote.Of(Row[column].Text);

    /// <summary>The column that the user means by this header: spelled just so, or else nearly.</summary>
    public int? Find(string header)
    {
        var all = Enumerable.Range(0, Row.Cells.Count).Cast<int?>();
        return all.FirstOrDefault(column => Row[column!.Value].Text == Folding.Tidy(header))
            ?? all.FirstOrDefault(column => Folding.Key(header) is { Length: > 0 } key && Folding.Key(Row[column!.Value].Text) == key);
    }

    // A count is of no use without its denomination, which stands in another column or in the count's own header.
    private bool Provides(Field field) => field == OrderFields.Count
        ? (Has(field) && Has(OrderFields.Denomination)) || _columns.Keys.Any(each => each.Denomination is not null)
        : Has(field);

    private void Name(Field field, string header)
    {
        if (header.Length > 0 && Find(header) is { } column)
        {
            _columns[field] = column;
        }
        else if (header.Length > 0)
        {
            _doubts.Add(WhichColumn(field, $"has no column {Quote.Of(header)}").Advising($", which --column names; it has {Titles}"));
        }
    }

    // "Di" is Tuesday beside "Mo" and "Mi", and Sunday beside "Lu" and "Ma": the language is the one that names the most columns.
    private void RecogniseShortDays(List<Field> days, string[][] keys)
    {
        var columns = Unread.Where(column => keys[column][0] is { Length: > 1 } key && char.IsLetter(key[0])).ToList();
        if (days.Count == 0 || columns.Count < FewestShortDays)
        {
            return;
        }

        var language = HoursLanguage.Others.MaxBy(each => columns.Count(column => each.Weekday(keys[column][0]) is not null))!;
        var found = columns.ToLookup(column => language.Weekday(keys[column][0])).Where(day => day.Key is not null).ToList();
        int inEnglish = columns.Count(column => days.Exists(day => day.Rank(keys[column]) is not null));
        if (found.Count >= FewestShortDays && found.Count > inEnglish)
        {
            foreach (var day in found.Where(day => days.Contains(Fields.Weekdays[day.Key!.Value])))
            {
                Take(Fields.Weekdays[day.Key!.Value], [.. day]);
            }
        }
    }

    private void Recognise(Field field, string[][] keys)
    {
        var ranks = Unread.Except(field == Fields.SiteId ? _notIds : [])
            .GroupBy(column => field.Rank(keys[column]) ?? (Sheet.IsJson ? InnerFields.Rank(field, Row[column].Text) : null));
        Take(field, ranks.Where(rank => rank.Key is not null).MinBy(rank => rank.Key)?.ToList());
    }

    private void Take(Field field, List<int>? surest)
    {
        if (surest is [var first, var second, ..])
        {
            _doubts.Add(WhichColumn(field, $"both {Title(first)} and {Title(second)} could be '{field.Name}'")
                .Advising($"; rename one, or choose with --column {field.Name}=HEADER"));
        }

        if (surest is not null)
        {
            _columns[field] = surest[0];
        }
    }
}
