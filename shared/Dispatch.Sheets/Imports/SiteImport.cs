using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

internal static class SiteImport
{
    internal static Layout Layout { get; } = new(
        "sites",
        [
            Fields.SiteId, Fields.Name, Fields.Lat, Fields.Lon, Fields.Position, .. HoursColumns.All, Fields.Service, .. MachineColumns.All,
            .. AccessColumns.All, OrderFields.Address, OrderFields.Phone, OrderFields.Instructions,
        ],
        [[Fields.Lat, Fields.Position], [Fields.Lon, Fields.Position]])
    {
        Labels = [Fields.SiteId, Fields.Name],
    };

    /// <param name="most">A file may list more than one vault can take, so a limit applies only when it is to make a network.</param>
    /// <exception cref="BadInputException">With every fault of the file.</exception>
    public static Imported<Site> Read(SheetFile file, ImportOptions options, int most = int.MaxValue) => Read(file, options, most, null);

    /// <param name="known">Its sites keep their hours, holidays and kind if the file has no column for them.</param>
    public static Imported<Site> Read(SheetFile file, ImportOptions options, int most, Network? known)
    {
        var table = new SheetTable(file, Layout, options);
        var access = new AccessColumns(table);
        var hours = new HoursColumns(table, known);
        var machines = new MachineColumns(table, known);
        var taken = new Dictionary<string, int>();
        var sites = new List<(int RowNumber, Site Site)>();
        foreach (var row in table.ReadEntries())
        {
            if (options.SkipsWithoutPosition && table.LacksPosition(row))
            {
                string label = table[row, table[row, Fields.SiteId].IsBlank ? Fields.Name : Fields.SiteId].Text;
                table.Warn(row, Quote.Shorten(label), "left out for want of a position");
            }
            else if (table.HasRoom(sites.Count, most, Layout.Noun))
            {
                sites.Add((row.Number, machines.Read(row, access.Read(row, Read(table, row, hours, taken)))));
            }
            else
            {
                break;
            }
        }

        table.RequireEntries(Layout.Noun);
        access.CheckScales();
        machines.CheckScales();
        if (sites.Count == 0 && table.IsSound)
        {
            table.Fault("has no site with a position");
        }

        return table.Finish(table.Has(Fields.SiteId) ? sites.ConvertAll(read => read.Site) : MadeIds.Give(table, sites));
    }

    private static Site Read(SheetTable table, Row row, HoursColumns hours, Dictionary<string, int> taken)
    {
        string name = table[row, Fields.Name].Text;
        string id = table.Has(Fields.SiteId)
            ? table.NewId(row, Fields.SiteId, taken)
            : Folding.Digits(name);
        if (InputRules.NameFault(name) is { } fault)
        {
            table.Fault(row, Fields.Name, fault);
        }

        return new(id, table.Position(row), hours.Read(row, id))
        {
            Address = table.FreeText(row, OrderFields.Address, InputRules.LongestName),
            Phone = table.FreeText(row, OrderFields.Phone, InputRules.LongestId),
            Instructions = table.FreeText(row, OrderFields.Instructions, InputRules.LongestNote),
            Name = name.Length > 0 ? name : null,
            ServiceSeconds = table.Minutes(row, Fields.Service, 0) is { } minutes
                ? (int)Math.Round(60 * minutes)
                : Site.DefaultServiceSeconds,
        };
    }
}
