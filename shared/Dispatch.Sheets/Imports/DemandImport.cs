using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Domain.Reasons;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;
using NodaTime;

namespace Dispatch.Sheets.Imports;

/// <param name="Date">Null if neither the file nor an option gives one.</param>
internal sealed record DatedDemand(LocalDate? Date, Demand Demand)
{
    /// <summary>Of a standing demand; null if the file does not say.</summary>
    public IReadOnlyList<DayOfWeek>? Weekdays { get; init; }
}

internal sealed class DemandImport
{
    internal const string Subject = "demands";

    private readonly SheetTable _table;
    private readonly SiteDirectory? _directory;
    private readonly DemandAmounts _amounts;
    private readonly OrderColumns _details;
    private readonly Money? _money;
    private readonly bool _isStanding;
    private readonly DateColumn _dates;
    private readonly List<int> _ignoredDates;
    private readonly List<DatedDemand> _demands = [];
    private readonly Dictionary<(LocalDate? Date, string Site), (int RowNumber, int At)> _taken = [];
    private readonly SortedDictionary<LocalDate, int> _rowsOfOtherDays = [];

    // One copy of each id, however many days name it.
    private readonly HashSet<string> _siteIds = [];

    private DemandImport(SheetFile file, ImportOptions options, IReadOnlyList<Site>? sites, Money? money, bool isStanding = false)
    {
        _isStanding = isStanding;
        _money = money;
        _directory = sites is null ? null : new SiteDirectory(sites);
        _table = new(file, isStanding ? StandingLayout : Layout, options, id => id.Length > 0 && _directory?.Find(id).Count > 0);
        _amounts = new(_table, money);
        _details = new(_table);
        _dates = new(_table, Fields.Date, cell => [cell.Text]);
        _ignoredDates = IgnoredDates.Columns(_table);
    }

    internal static Layout Layout { get; } = new(
        Subject,
        [
            Fields.DemandSite, Fields.Date, Fields.Deliver, Fields.Collect, Fields.Amount, Fields.Direction, Fields.Priority,
            Fields.Currency, OrderFields.Denomination, OrderFields.Count, OrderFields.Coin, .. OrderColumns.All,
        ],
        [[Fields.DemandSite], [Fields.Deliver, Fields.Collect, Fields.Amount, OrderFields.Count]]);

    private static Layout StandingLayout { get; } =
        Layout with { Fields = [.. Layout.Fields.Select(each => each == Fields.Date ? WeekdayColumn.Field : each)] };

    /// <param name="sites">The network's, if it is known; a demand for any other is then a fault.</param>
    /// <param name="money">The network's, if it is known. Without it, lines keep their currencies and are not valued.</param>
    /// <exception cref="BadInputException">With every fault of the file.</exception>
    public static Imported<DatedDemand> Read(
        SheetFile file, ImportOptions options, IReadOnlyList<Site>? sites = null, Money? money = null) =>
        new DemandImport(file, options, sites, money).Read();

    /// <summary>One demand for each site, with weekdays in the place of a date.</summary>
    public static Imported<DatedDemand> ReadStanding(SheetFile file, ImportOptions options, Network network) => options.Date is null
        ? new DemandImport(file, options, network.Sites, network.Money, isStanding: true).Read()
        : throw new BadInputException("date", "does not apply to standing orders, which have weekdays");

    /// <summary>The demands by day, in order.</summary>
    /// <exception cref="BadInputException">They have no dates.</exception>
    public static IReadOnlyList<DayDemands> Days(IEnumerable<DatedDemand> demands, string source) =>
    [
        .. demands
            .GroupBy(demand => demand.Date ?? throw new BadInputException(
                source, "has no column of dates; give the day with --date, or name the column with --column date=HEADER"))
            .OrderBy(day => day.Key)
            .Select(day => new DayDemands(day.Key, [.. day.Select(demand => demand.Demand)])),
    ];

    private static decimal Sum(IReadOnlyList<OrderLine> lines, LineKind kind) =>
        InputRules.Plain(lines.Where(line => line.Kind == kind).Sum(line => line.Total()));

    private static bool HaveSameDays(DatedDemand one, DatedDemand other) => (one.Weekdays ?? []).SequenceEqual(other.Weekdays ?? []);

    private Imported<DatedDemand> Read()
    {
        if (_isStanding && _ignoredDates is [var dated, ..])
        {
            _table.Fault($"column {_table.Header.Title(dated)} has dates, but a standing order has weekdays");
        }

        foreach (int column in _ignoredDates)
        {
            _table.Warn(_table.Header.WhichColumn(Fields.Date, $"column {_table.Header.Title(column)} is full of dates, and is not read")
                .Advising("; if they are the days to serve, say --column date=HEADER"));
        }

        foreach (var row in _table.ReadEntries())
        {
            Read(row);
        }

        _amounts.Finish();
        if (_demands.Count == 0 && _table is { Count: > 0, IsSound: true, Options.Date: { } wanted })
        {
            _table.Fault(new Doubt($"has no order for {wanted:uuuu-MM-dd}", "date").Advising(", which --date asks for"));
        }

        foreach (var (date, rows) in _rowsOfOtherDays)
        {
            string counted = Plural.Of(rows, "row");
            _table.Warn($"left out {counted} for {date:uuuu-MM-dd}, since only {_table.Options.Date:uuuu-MM-dd} was asked for");
        }

        return _table.Finish(_demands);
    }

    private void Read(Row row)
    {
        var lines = _amounts.Read(row);
        decimal deliver = Sum(lines, LineKind.Deliver);
        decimal collect = Sum(lines, LineKind.Collect);
        if (IsTotal(row, deliver, collect))
        {
            _table.Warn(row, null, "left out as a total");
            return;
        }

        _amounts.Add(deliver, collect);
        var wanted = _table.Options.Date;
        var date = _table.Has(Fields.Date) ? _dates.Read(row, _table[row, Fields.Date].Text) : wanted;
        if (wanted is not null && date != wanted)
        {
            if (date is { } other)
            {
                _rowsOfOtherDays[other] = _rowsOfOtherDays.GetValueOrDefault(other) + 1;
            }

            return;
        }

        var demand = With(_details.Read(row, new(Site(row), deliver, collect, Priority(row))), lines);
        if (demand.Site.Length > 0 && (date is not null || !_table.Has(Fields.Date)))
        {
            Add(row, new(date, demand) { Weekdays = WeekdayColumn.Read(_table, row) });
        }
    }

    private bool IsTotal(Row row, decimal deliver, decimal collect)
    {
        var label = _table[row, Fields.DemandSite];
        bool labelled = label.IsBlank
            ? row.Cells.Any(RowKinds.MentionsTotal)
            : RowKinds.MentionsTotal(label) && _directory?.Find(label.Text) is null or [];
        return (labelled || label.IsBlank) && _amounts.TakeAsTotal(deliver, collect, fewestRows: labelled ? 1 : 2);
    }

    private void Add(Row row, DatedDemand dated)
    {
        var key = (dated.Date, dated.Demand.Site);
        if (!_taken.TryGetValue(key, out var earlier))
        {
            _taken[key] = (row.Number, _demands.Count);
            _demands.Add(dated);
            Check(row, dated.Demand);
        }
        else if (HaveSameDays(_demands[earlier.At], dated) && Joined(_demands[earlier.At].Demand, dated.Demand) is { } both)
        {
            _demands[earlier.At] = dated with { Demand = both };
            Check(row, both);
            if (dated.Demand.Reference is { } reference && reference != both.Reference)
            {
                _table.Warn(row, reference, "joined to the site's order of that day, which keeps its first reference");
            }
        }
        else
        {
            string what = _isStanding ? "a standing order" : "an order that day";
            string cause = $"{Quote.Of(key.Site)} already has {what}, on {_table.Call(earlier.RowNumber)}";
            _table.Fault(row, Fields.DemandSite, !_isStanding && !_table.Has(Fields.Date) && _ignoredDates is [var column, ..]
                ? _table.Header.WhichColumn(Fields.Date, cause)
                    .Advising($"; if {_table.Header.Title(column)} holds the days, say --column date=HEADER")
                : cause);
        }
    }

    // A delivery and a collection make one visit, and so do other denominations. Two of a kind may be a correction, or pasted twice.
    private Demand? Joined(Demand one, Demand other)
    {
        bool hasRowsOfLines = _amounts.AreByType || _amounts.IsCounted || one.Lines is not null || other.Lines is not null;
        OrderLine[] lines = [.. one.AllLines(), .. other.AllLines()];
        var sorts = lines.DistinctBy(line => (line.Kind, line.Currency ?? _money?.Currency, line.Denomination, line.Coin));
        return hasRowsOfLines && sorts.Count() == lines.Length ? With(OrderColumns.Joined(one, other), lines) : null;
    }

    /// <summary>Plain amounts of the vault's own money need no lines.</summary>
    private Demand With(Demand demand, IReadOnlyList<OrderLine> lines)
    {
        bool isPlain = lines.All(line => line.Denomination is null && (line.Currency ?? _money?.Currency) == _money?.Currency);
        var summed = demand with
        {
            Deliver = Sum(lines, LineKind.Deliver),
            Collect = Sum(lines, LineKind.Collect),
            Lines = isPlain ? null : lines,
        };
        return _money?.Valued(summed) ?? summed;
    }

    private void Check(Row row, Demand demand)
    {
        if (InputRules.AppointmentFault(demand) is { } fault)
        {
            _table.Fault(row, _table.Has(OrderFields.Until) ? OrderFields.Until : OrderFields.Appointment, fault);
        }

        if (demand.Lines is { Count: > OrderLine.MostPerOrder })
        {
            _table.Fault(row, null, $"makes an order of over {OrderLine.MostPerOrder} lines");
        }
        else if (demand.Lines is not null && Math.Max(demand.Deliver, demand.Collect) >= Limits.Amount)
        {
            _table.Fault(row, null, $"makes an order whose value {InputRules.AmountFault(decimal.MaxValue, Limits.Amount)}");
        }
    }

    private string Site(Row row)
    {
        string id = _table.Id(row, Fields.DemandSite);
        var found = id.Length == 0 || _directory is null ? [id] : _directory.Find(id);
        if (found is not [var only])
        {
            _table.Fault(row, Fields.DemandSite, SiteDirectory.WhyNotOne(id, found));
            return id;
        }

        if (only != id)
        {
            _table.Warn(row, $"{Quote.Of(id)} as {only}", "matched to a site by its name, or by its id but for case or leading zeros");
        }

        _siteIds.Add(only);
        return _siteIds.TryGetValue(only, out string? kept) ? kept : only;
    }

    private int Priority(Row row)
    {
        var cell = _table[row, Fields.Priority];
        var readings = Folding.Plain(cell.Text) switch
        {
            "low" or "کم" or "پایین" => Readings.Either<decimal>(-1),
            "" or "-" or "normal" or "medium" or "عادی" or "متوسط" => Readings.Either<decimal>(0),
            "high" or "بالا" or "زیاد" => Readings.Either<decimal>(1),
            "urgent" or "فوری" => Readings.Either<decimal>(2),
            _ => NumberText.Read(cell),
        };
        if (!readings.IsAmbiguous && (readings.First ?? readings.Second) is >= int.MinValue and <= int.MaxValue and var priority
            && decimal.IsInteger(priority))
        {
            return (int)priority;
        }

        _table.Fault(
            row, Fields.Priority,
            $"must be low, normal, high, urgent or a whole number, higher for more urgent, not {Quote.Of(cell.Text)}");
        return 0;
    }
}
