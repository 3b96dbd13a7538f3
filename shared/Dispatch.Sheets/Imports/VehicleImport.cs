using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

internal static class VehicleImport
{
    // Below this, a shift was surely typed in hours.
    private const int ShortestShiftMinutes = 25;

    internal static Layout Layout { get; } =
        new("vehicles", [Fields.VehicleId, Fields.CashLimit, Fields.MaxMinutes, .. DutyColumns.All],
            [[Fields.VehicleId], [Fields.CashLimit]]);

    /// <param name="most">A file may list more than one vault can take, so a limit applies only when it is to make a network.</param>
    /// <exception cref="BadInputException">With every fault of the file.</exception>
    public static Imported<Vehicle> Read(SheetFile file, ImportOptions options, int most = int.MaxValue)
    {
        var table = new SheetTable(file, Layout, options);
        var amounts = new AmountColumns(table, Limits.CashLimit, Fields.CashLimit);
        var duties = new DutyColumns(table);
        var taken = new Dictionary<string, int>();
        var vehicles = table.ReadEntries().TakeWhile((_, count) => table.HasRoom(count, most, Layout.Noun)).Select(Read).ToList();
        table.RequireEntries(Layout.Noun);
        amounts.CheckScales();
        duties.CheckScales();
        return table.Finish(vehicles);

        Vehicle Read(Row row)
        {
            var vehicle = new Vehicle(
                table.NewId(row, Fields.VehicleId, taken),
                amounts.Read(row, Fields.CashLimit),
                table.Minutes(row, Fields.MaxMinutes, 1) is { } minutes ? (int)Math.Round(minutes) : null);
            if (vehicle.CashLimit == 0)
            {
                table.Warn(row, vehicle.Id, "has a cash limit of 0, so can carry nothing");
            }

            if (vehicle.MaxMinutes < ShortestShiftMinutes)
            {
                table.Warn(row, vehicle.Id, $"has a shift of under {ShortestShiftMinutes} minutes; for hours, write '8 h'");
            }

            return duties.Read(row, vehicle);
        }
    }
}
