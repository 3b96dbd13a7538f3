using Dispatch.Domain;
using Dispatch.Formats;

namespace Dispatch.Sheets;

internal static class SiteImport
{
    internal static Layout Layout { get; } = new(
        "sites",
        [Fields.SiteId, Fields.Name, Fields.Lat, Fields.Lon, Fields.Position, .. HoursColumns.All, Fields.Service],
        [[Fields.SiteId, Fields.Name], [Fields.Lat, Fields.Position], [Fields.Lon, Fields.Position]]);

    /// <exception cref="BadInputException">With every fault of the file.</exception>
    public static Imported<Site> Read(SheetFile file, ImportOptions options)
    {
        var table = new SheetTable(file, Layout, options);
        var (hours, taken) = (new HoursColumns(table), new Dictionary<string, Row>());
        return table.Finish([.. table.Rows.Select(Read)]);

        Site Read(Row row)
        {
            string id = table.NewId(row, table.Has(Fields.SiteId) ? Fields.SiteId : Fields.Name, taken);
            string name = table[row, Fields.Name].Text;
            if (InputRules.NameFault(name) is { } fault)
            {
                table.Fault(row, Fields.Name, fault);
            }

            return new(id, table.Position(row), hours.Read(row, id))
            {
                Name = name.Length > 0 ? name : null,
                ServiceSeconds = table.Minutes(row, Fields.Service, 0) is { } minutes
                    ? (int)Math.Round(60 * minutes)
                    : Site.DefaultServiceSeconds,
            };
        }
    }
}
