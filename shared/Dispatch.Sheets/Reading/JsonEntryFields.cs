using System.Globalization;
using System.Text.Json;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;

namespace Dispatch.Sheets.Reading;

/// <summary>Spreads an entry over columns. Those of an inner object are headed by their paths, such as <c>location.lat</c>.</summary>
internal sealed class JsonEntryFields
{
    private readonly JsonHours _hours = new();

    public IEnumerable<(string Header, Cell Cell)> Of(JsonEntry entry)
    {
        var fields = new List<(string Header, Cell Cell)>();
        if (entry.Value.Child("geometry") is { } geometry && IsGeoJson(geometry))
        {
            AddFeature(fields, entry.Value, geometry);
        }
        else
        {
            AddMembers(fields, "", entry.Value.Members());
        }

        foreach (var (header, text) in new[] { ("entry key", entry.Key), ("group", entry.Group), ("date", entry.Date) })
        {
            if (text is not null && !fields.Exists(field => field.Header.Equals(header, StringComparison.OrdinalIgnoreCase)))
            {
                fields.Add((header, new(text)));
            }
        }

        return fields;
    }

    // Other services have a "geometry" too, with an x and a y or a "location" in it.
    private static bool IsGeoJson(JsonElement geometry) => !geometry.IsObject() || geometry.Child("type") is not null || IsShape(geometry);

    private static bool IsShape(JsonElement value) => value.Child("coordinates")?.IsList() == true;

    // A building's outline stands for its middle.
    private static void AddMiddle(List<(string, Cell)> fields, string prefix, JsonElement geometry)
    {
        var points = Points(geometry.Child("coordinates") ?? default).ToList();
        Cell Middle(Func<(double Lon, double Lat), double> axis) => points.Count == 0
            ? Cell.Blank
            : new(((points.Min(axis) + points.Max(axis)) / 2).ToString(CultureInfo.InvariantCulture), IsNumber: true);

        fields.Add(($"{prefix}lat", Middle(point => point.Lat)));
        fields.Add(($"{prefix}lon", Middle(point => point.Lon)));
    }

    private static IEnumerable<(double Lon, double Lat)> Points(JsonElement coordinates) =>
        coordinates.Items().Take(2).ToList() is [{ ValueKind: not JsonValueKind.Array } x, var y]
        && (DegreesText.Read(x.Text(), "ew"), DegreesText.Read(y.Text(), "ns")) is ({ } lon, { } lat)
            ? [(lon, lat)]
            : coordinates.Items().SelectMany(Points);

    private static Cell CellOf(JsonElement value) => new(value.Text(), value.ValueKind == JsonValueKind.Number);

    private void AddFeature(List<(string, Cell)> fields, JsonElement feature, JsonElement geometry)
    {
        if (feature.Child("id") is { } id)
        {
            fields.Add(("feature id", CellOf(id)));
        }

        var properties = feature.Child("properties")?.Members()
            ?? feature.Members().Where(member => Folding.Key(member.Name) is not ("id" or "type" or "geometry"));
        AddMembers(fields, "", properties.Where(member => Folding.Key(member.Name) is not ("lat" or "lon")));
        AddMiddle(fields, "", geometry);
    }

    private void AddMembers(List<(string, Cell)> fields, string prefix, IEnumerable<JsonProperty> members)
    {
        foreach (var member in members)
        {
            var value = member.Value;
            string header = prefix + member.Name;
            if (_hours.TextOf(member) is { } hours)
            {
                fields.Add((header, new(hours)));
            }
            else if (!value.IsObject())
            {
                fields.Add((header, CellOf(value)));
            }
            else if (IsShape(value) && value.Child("type") is not null)
            {
                AddMiddle(fields, $"{header}.", value);
            }
            else
            {
                // Overpass gives a node its position, and a building that of its "center".
                bool standsForEntry = header == "center" && !members.Any(other => other.Name is "lat" or "lon");
                AddMembers(fields, standsForEntry ? "" : $"{header}.", value.Members());
            }
        }
    }
}
