using Dispatch.Domain.Networks;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>Reads bare positions, such as past robberies or police stations.</summary>
internal static class PointImport
{
    private static readonly Layout Layout =
        new("points", [Fields.Lat, Fields.Lon, Fields.Position], [[Fields.Lat, Fields.Position], [Fields.Lon, Fields.Position]]);

    /// <summary>Police lists leave some positions empty or at 0,0; those rows are named and left out.</summary>
    public static Imported<Position> Read(SheetFile file, ImportOptions options)
    {
        var table = new SheetTable(file, Layout, options);
        var points = new List<Position>();
        foreach (var row in table.ReadEntries())
        {
            if (!table.LacksPosition(row))
            {
                points.Add(table.Position(row));
            }
            else
            {
                table.Warn(row, null, "left out for want of a position");
            }
        }

        table.RequireEntries(Layout.Noun);
        return table.Finish(points);
    }
}
