using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;
using NodaTime;

namespace Dispatch.Sheets.Imports;

/// <param name="Withdrawn">Null where the cell is blank, which is not 0.</param>
/// <param name="Balance">What was left at the end of the day.</param>
internal sealed record DailyFigures(string Site, LocalDate Date, decimal? Withdrawn, decimal? Balance);

/// <summary>Reads cash machines' days: as rows of site, date and amount, or as a row a date with a column a site.</summary>
internal sealed class WithdrawalImport
{
    public const string Subject = "withdrawals";

    private static readonly Field Site = new(
        "site",
        "site id, site code, atm id, atm code, terminal id, machine id, کد خودپرداز, شماره پایانه, atm, terminal, machine, "
        + "خودپرداز, id, code",
        "atm no, atm number, unique id, item id, series, کد, شناسه, atm name, site name, machine name, name, location, branch, شعبه, نام");

    private static readonly Field Date = new(
        "date", "تاریخ", "transaction date, business date, value date, withdrawal date, datum, data, fecha, tarix, tarih, дата, "
        + "timestamp, ds, day, روز");

    private static readonly Field Withdrawn = new(
        "withdrawn", "withdrawals, total amount withdrawn, total withdrawn, total withdrawals, dispensed, برداشت",
        "withdrawal, amount, cash, مبلغ, demand, value, target, y, betrag, montant, importe, сумма, tutar");

    private static readonly Field Balance = new("balance", "closing balance, end balance, موجودی, مانده", "remaining, saldo, solde");

    private readonly SheetTable _table;
    private readonly SiteDirectory? _directory;
    private readonly Dictionary<string, Site> _machines;
    private readonly DateColumn _dates;
    private readonly FigureCells _cells;
    private readonly Dictionary<int, string> _siteColumns = [];
    private readonly Dictionary<(string Site, LocalDate Date), (int RowNumber, DailyFigures Figures)> _read = [];

    private WithdrawalImport(SheetFile file, ImportOptions options, IReadOnlyList<Site>? sites)
    {
        _directory = sites is null ? null : new(sites);
        _machines = (sites ?? []).Where(site => site.Kind == SiteKind.Atm).ToDictionary(site => site.Id);
        _table = new(file, Layout, options, id => id.Length > 0 && _directory?.Find(id).Count > 0);
        _dates = new(_table, Date, cell => [cell.Text]);
        int[] columns = [.. _table.Has(Site) ? Figures.Select(field => _table.Header.Columns[field]) : ColumnsOfSites()];
        _cells = new(_table, columns);
        if (!_table.Has(Site))
        {
            _siteColumns = columns.ToDictionary(column => column, SiteOfColumn);
        }
    }

    internal static Layout Layout { get; } = new(Subject, [Date, Site, Withdrawn, Balance], [[Date]])
    {
        Labels = [Site],
        MostColumns = Limits.Sites + 2,
    };

    private IEnumerable<Field> Figures => ((Field[])[Withdrawn, Balance]).Where(_table.Has);

    /// <param name="sites">The network's, if it is known. Figures must then be of its machines, and in whole amounts.</param>
    /// <param name="today">If it is given, a later date is a fault.</param>
    /// <exception cref="BadInputException">With every fault of the file.</exception>
    public static Imported<DailyFigures> Read(
        SheetFile file, ImportOptions options, IReadOnlyList<Site>? sites = null, LocalDate? today = null) =>
        new WithdrawalImport(file, options, sites).Read(today);

    private Imported<DailyFigures> Read(LocalDate? today)
    {
        if (_table.Has(Site) && !Figures.Any())
        {
            _table.Fault(_table.Header.WhichColumn(Withdrawn, $"has no column for '{Withdrawn.Name}'")
                .Advising($"; it has {_table.Header.Titles}. Name it with --column {Withdrawn.Name}=HEADER"));
        }

        foreach (var row in _table.ReadEntries())
        {
            if (_dates.Read(row, _table[row, Date].Text) is not { } date)
            {
                continue;
            }

            if (date > today)
            {
                _table.Fault(row, Date, $"{date:uuuu-MM-dd} has not come yet");
            }

            foreach (var figures in FiguresOf(row, date))
            {
                Add(row, figures);
            }
        }

        RequireWholeAmounts();
        RequireBalancesThatFit();
        if (_table.IsSound && _read.Values.All(read => read.Figures is { Withdrawn: null, Balance: null }))
        {
            _table.Fault($"has no {Subject} under its header");
        }

        var imported = _table.Finish([.. _read.Values.Select(read => read.Figures)]);
        var sitesRead = _siteColumns.Keys.Select(column => _table.Header.Row[column].Text);
        return imported with { IgnoredColumns = [.. imported.IgnoredColumns.Except(sitesRead)] };
    }

    private IEnumerable<DailyFigures> FiguresOf(Row row, LocalDate date) => _table.Has(Site)
        ? [new(SiteOf(_table.Id(row, Site), fault => _table.Fault(row, Site, fault)), date, Figure(row, Withdrawn), Figure(row, Balance))]
        : _siteColumns.Select(column => new DailyFigures(column.Value, date, _cells.Read(row, column.Key), Balance: null));

    private decimal? Figure(Row row, Field field) => _table.Has(field) ? _cells.Read(row, _table.Header.Columns[field]) : null;

    // Exports that overlap repeat a day, which does no harm if they agree.
    private void Add(Row row, DailyFigures figures)
    {
        var key = (figures.Site, figures.Date);
        if (key.Site.Length == 0 || _read.TryAdd(key, (row.Number, figures)) || _read[key].Figures == figures)
        {
            return;
        }

        string cause = $"{Quote.Of(key.Site)} has other figures for {key.Date:uuuu-MM-dd} on {_table.Call(_read[key].RowNumber)}; "
            + "give one total a day";
        _table.Fault(row, null, _table.Has(Site)
            ? cause
            : _table.Header.WhichColumn(Site, $"{cause}, or say which column names the sites").Advising(" with --column site=HEADER"));
    }

    // A column of words, such as weekdays, is no site's, and neither is a total.
    private List<int> ColumnsOfSites()
    {
        var header = _table.Header;
        var columns = header.Unread.Concat(_table.Has(Withdrawn) ? [header.Columns[Withdrawn]] : []).Order().ToList();
        columns.RemoveAll(column => RowKinds.MentionsTotal(header.Row[column]) && columns.Count > 1);
        var withNumbers = new HashSet<int>();
        var withWords = new HashSet<int>();
        foreach (var row in _table.Survey())
        {
            foreach (int column in columns.Where(column => !withNumbers.Contains(column) && !FigureCells.IsGap(row[column])))
            {
                (FigureCells.IsNumber(row[column]) ? withNumbers : withWords).Add(column);
            }
        }

        return columns.FindAll(column => withNumbers.Contains(column) || !withWords.Contains(column));
    }

    private string SiteOfColumn(int column)
    {
        var header = _table.Header;
        string id = Folding.Digits(header.Row[column].Text);
        if (TableValues.IdFault(id) is { } fault)
        {
            _table.Fault(header.Row, null, fault);
        }

        return SiteOf(id, cause => _table.Fault(header.Row, null, cause));
    }

    private string SiteOf(string id, Action<string> fault)
    {
        var found = _directory is null || id.Length == 0 ? null : _directory.Find(id);
        if (found is null || (found is [var machine] && _machines.ContainsKey(machine)))
        {
            return found?[0] ?? id;
        }

        fault(found.Count == 1
            ? $"{Quote.Of(id)} is not a cash machine; give the site the kind 'atm' first"
            : SiteDirectory.WhyNotOne(id, found));
        return id;
    }

    // Only the last of each machine: orders rest on it, and the machine may once have been larger.
    private void RequireBalancesThatFit()
    {
        foreach (var balances in _read.Values.Where(read => read.Figures.Balance is not null).GroupBy(read => read.Figures.Site))
        {
            var (rowNumber, last) = balances.MaxBy(read => read.Figures.Date);
            if (last.Balance > _machines.GetValueOrDefault(last.Site)?.Capacity)
            {
                _table.Fault($"the balance of {Quote.Of(last.Site)} on {_table.Call(rowNumber)} is more than the machine's capacity");
            }
        }
    }

    // A forecast comes out in the file's own units, but a balance is set against real deliveries.
    private void RequireWholeAmounts()
    {
        if (_directory is null)
        {
            return;
        }

        if (_table.Has(Site))
        {
            var units = new AmountUnits(_table);
            Figures.ToList().ForEach(units.CheckScale);
        }
        else
        {
            AmountUnits.RefuseScaleRemark(_table);
        }
    }
}
