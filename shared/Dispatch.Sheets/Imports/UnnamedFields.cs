using System.Text.Json;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Sheets.Imports;

/// <summary>A site or a vehicle that a network has already keeps each field for which a sheet has no column.</summary>
internal static class UnnamedFields
{
    public static Site[] Kept(Imported<Site> sheet, Network old) =>
        [.. sheet.Items.Select(read => old.SiteOf(read.Id) is { } known ? Kept(sheet, read, known) : read)];

    public static Vehicle[] Kept(Imported<Vehicle> sheet, Network old)
    {
        var fleet = old.Vehicles.ToDictionary(vehicle => vehicle.Id);
        return [.. sheet.Items.Select(read => fleet.TryGetValue(read.Id, out var known) ? Kept(sheet, read, known) : read)];
    }

    // Hours are kept as the sheet is read, so that it warns of no default that is not used.
    private static Site Kept(Imported<Site> sheet, Site read, Site known)
    {
        var form = PlaceForm.Of(known with { Position = read.Position, Hours = read.Hours });
        return NetworkParts.Site(Unnamed(form, sheet.Columns.ContainsKey), read.Id, read) with { Hours = read.Hours };
    }

    private static Vehicle Kept(Imported<Vehicle> sheet, Vehicle read, Vehicle known)
    {
        bool HasColumn(string field) => sheet.Columns.ContainsKey(field) || field switch
        {
            "from" or "until" => sheet.Columns.ContainsKey("hours"),
            "break" => sheet.Columns.ContainsKey("breakMinutes"),
            _ => false,
        };

        return NetworkParts.Vehicle(Unnamed(known, HasColumn), read.Id, read);
    }

    /// <param name="hasColumn">A sheet's fields have the names that a scenario gives them.</param>
    private static JsonField Unnamed(object known, Func<string, bool> hasColumn)
    {
        var unnamed = NetworkParts.FieldsOf(known).Where(field => !hasColumn(field.Key)).ToDictionary();
        return JsonInput.Parse(JsonSerializer.Serialize(unnamed), "file");
    }
}
