using Dispatch.Domain;
using Dispatch.Formats;
using NodaTime;

namespace Dispatch.Sheets;

/// <param name="Date">Null if neither the file nor an option gives one.</param>
internal sealed record DatedDemand(LocalDate? Date, Demand Demand);

internal static class DemandImport
{
    internal const string Subject = "demands";

    internal static Layout Layout { get; } = new(
        Subject,
        [Fields.DemandSite, Fields.Date, Fields.Deliver, Fields.Collect, Fields.Amount, Fields.Direction, Fields.Priority],
        [[Fields.DemandSite], [Fields.Deliver, Fields.Collect, Fields.Amount]]);

    /// <param name="sites">The network's, if it is known; a demand for any other is then a fault.</param>
    /// <exception cref="BadInputException">With every fault of the file.</exception>
    public static Imported<DatedDemand> Read(SheetFile file, ImportOptions options, IReadOnlyList<Site>? sites = null)
    {
        var directory = sites is null ? null : new SiteDirectory(sites);
        var table = new SheetTable(file, Layout, options, id => directory?.Find(id).Count > 0 && id.Length > 0);
        var amounts = new DemandAmounts(table);
        var dates = new DateColumn(table, Fields.Date, table.Rows.Select(row => table[row, Fields.Date].Text));
        var (demands, taken) = (new List<DatedDemand>(), new Dictionary<(LocalDate?, string), (Row Row, int At)>());
        var otherDates = new List<LocalDate?>();
        foreach (var row in table.Rows)
        {
            var (deliver, collect) = amounts.Read(row);
            var label = table[row, Fields.DemandSite];
            bool labelled = label.IsBlank ? row.Cells.Any(RowKinds.MentionsTotal)
                : RowKinds.MentionsTotal(label) && directory?.Find(label.Text) is null or [];
            if ((labelled || label.IsBlank) && amounts.TakeAsTotal(deliver, collect, fewestRows: labelled ? 1 : 2))
            {
                table.Warn(row, null, "left out as a total");
                continue;
            }

            amounts.Add(deliver, collect);
            var date = table.Has(Fields.Date) ? dates.Read(row, table[row, Fields.Date].Text) : options.Date;
            if (date != (options.Date ?? date))
            {
                otherDates.Add(date);
                continue;
            }

            string site = Site(table, row, directory);
            var demand = new Demand(site, deliver, collect, Priority(table, row));
            if (site.Length == 0 || (date is null && table.Has(Fields.Date)) || taken.TryAdd((date, site), (row, demands.Count)))
            {
                demands.Add(new(date, demand));
            }
            else if (taken[(date, site)].At is var at && amounts.AreByType && Joined(demands[at].Demand, demand) is { } both)
            {
                demands[at] = new(date, both);
            }
            else
            {
                table.Fault(
                    row, Fields.DemandSite, $"{Quote.Of(site)} already has a demand that day, on {table.Call(taken[(date, site)].Row)}");
            }
        }

        if (demands.Count == 0 && table.Rows.Count > 0 && options.Date is { } wanted)
        {
            table.Fault($"has no demand for {wanted:uuuu-MM-dd}, which --date asks for");
        }

        foreach (var rows in otherDates.OfType<LocalDate>().CountBy(date => date).OrderBy(rows => rows.Key))
        {
            string counted = rows.Value == 1 ? "1 row" : $"{rows.Value} rows";
            table.Warn($"left out {counted} for {rows.Key:uuuu-MM-dd}, since only {options.Date:uuuu-MM-dd} was asked for");
        }

        return table.Finish(demands);
    }

    /// <summary>The demands by day, in order.</summary>
    /// <exception cref="BadInputException">They have no dates.</exception>
    public static IReadOnlyList<DayDemands> Days(IEnumerable<DatedDemand> demands, string source) =>
    [
        .. demands
            .GroupBy(demand => demand.Date ?? throw new BadInputException(source, "has no column of dates; give the day with --date"))
            .OrderBy(day => day.Key)
            .Select(day => new DayDemands(day.Key, [.. day.Select(demand => demand.Demand)])),
    ];

    // A delivery and a collection make one visit; two of a kind may be a correction, or a row pasted twice.
    private static Demand? Joined(Demand one, Demand other) =>
        (one.Deliver > 0 && other.Deliver > 0) || (one.Collect > 0 && other.Collect > 0)
            ? null
            : new(one.Site, one.Deliver + other.Deliver, one.Collect + other.Collect, Math.Max(one.Priority, other.Priority));

    private static string Site(SheetTable table, Row row, SiteDirectory? directory)
    {
        string id = table.Id(row, Fields.DemandSite);
        switch (id.Length == 0 || directory is null ? [id] : directory.Find(id))
        {
            case [var only]:
                if (only != id)
                {
                    table.Warn(
                        row, $"{Quote.Of(id)} as {only}", "matched to a site by its name, or by its id but for case or leading zeros");
                }

                return only;
            case var several:
                table.Fault(row, Fields.DemandSite, several.Count == 0
                    ? $"{Quote.Of(id)} is not a site of this network"
                    : $"{Quote.Of(id)} could be any of the sites {string.Join(", ", several.Take(5))}");
                return id;
        }
    }

    private static int Priority(SheetTable table, Row row)
    {
        var cell = table[row, Fields.Priority];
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

        table.Fault(
            row, Fields.Priority,
            $"must be low, normal, high, urgent or a whole number, higher for more urgent, not {Quote.Of(cell.Text)}");
        return 0;
    }
}
