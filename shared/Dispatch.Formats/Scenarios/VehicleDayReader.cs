using Dispatch.Domain.Networks;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Json;

namespace Dispatch.Formats.Scenarios;

/// <summary>The vehicles that differ from their usual selves on one date.</summary>
internal static class VehicleDayReader
{
    private const int LongestNote = 300;

    /// <returns>By id, and without the entries that say nothing.</returns>
    public static VehicleDay[] Read(JsonField list, IReadOnlyList<Vehicle> fleet)
    {
        var taken = new HashSet<string>();
        var usual = fleet.ToLookup(vehicle => vehicle.Id);
        return
        [
            .. list.Items(Limits.Vehicles).Select(entry => Entry(entry, usual, taken))
                .Where(day => day != new VehicleDay(day.Id)).OrderBy(day => day.Id, StringComparer.Ordinal),
        ];
    }

    private static VehicleDay Entry(JsonField entry, ILookup<string, Vehicle> fleet, HashSet<string> taken)
    {
        var id = entry["id"];
        string name = id.Id(taken);
        var (from, until) = WorkingDayReader.CrewHours(entry);
        var day = new VehicleDay(name, entry["out"].Optional?.Flag() ?? false, from, until, entry["note"].Optional?.FreeText(LongestNote));
        if (fleet[name].FirstOrDefault() is not { } usual)
        {
            id.Fault($"{id.Value} is not a van of this network");
        }
        else if (!day.Out && (from is null || until is null) && day.AppliedTo(usual) is null)
        {
            string hours = $"from {OpeningHoursText.Format((from ?? usual.From)!.Value)} "
                + $"until {OpeningHoursText.Format((until ?? usual.Until)!.Value)}";
            entry.Fault($"with its usual hours, {id.Value} would work {hours}; give both times, or say that it is out");
        }

        return day;
    }
}
