using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Sheets.Imports;

/// <summary>A site, vehicle or standing demand that is known already keeps each field for which a sheet has no column.</summary>
internal static class UnnamedFields
{
    public static Site[] Kept(Imported<Site> sheet, Network old) =>
        [.. sheet.Items.Select(read => old.SiteOf(read.Id) is { } known ? Kept(sheet, read, known) : read)];

    public static Vehicle[] Kept(Imported<Vehicle> sheet, Network old)
    {
        var fleet = old.Vehicles.ToDictionary(vehicle => vehicle.Id);
        return [.. sheet.Items.Select(read => fleet.TryGetValue(read.Id, out var known) ? Kept(sheet, read, known) : read)];
    }

    /// <summary>The amounts and their lines are always the sheet's.</summary>
    public static Demand Kept(Imported<DatedDemand> sheet, Demand read, Demand known)
    {
        bool Has(Field field) => sheet.Columns.ContainsKey(field.Name);

        bool hasAppointment = Has(OrderFields.From) || Has(OrderFields.Until) || Has(OrderFields.Appointment);
        return read with
        {
            Priority = Has(Fields.Priority) ? read.Priority : known.Priority,
            Reference = Has(OrderFields.Reference) ? read.Reference : known.Reference,
            Note = Has(OrderFields.Note) ? read.Note : known.Note,
            From = hasAppointment ? read.From : known.From,
            Until = hasAppointment ? read.Until : known.Until,
            ReadyAt = Has(OrderFields.ReadyAt) ? read.ReadyAt : known.ReadyAt,
        };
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
