using System.Globalization;
using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Formats;

namespace Dispatch.Sheets;

/// <summary>Lays JSON out as a sheet: a list of objects, GeoJSON's features, or a scenario's list of that name.</summary>
internal static class JsonSheet
{
    private const int MostColumns = 500;

    public static Sheet Read(JsonField root, string subject, string name)
    {
        var columns = new Dictionary<string, int>();
        var rows = new List<Row>();
        foreach (var entry in Entries(root.Value!, subject)
            ?? throw new BadInputException(name, $"holds no list of {subject} and no GeoJSON features"))
        {
            var (cells, seen) = (new List<Cell>(), new HashSet<string>());
            string? flaw = entry is null ? "is not an object" : null;
            foreach (var field in entry ?? [])
            {
                flaw ??= seen.Add(field.Name!) ? null : $"has the field {Quote.Of(field.Name!)} twice";
                columns.TryAdd(field.Name!, columns.Count);
                int column = columns.Count <= MostColumns
                    ? columns[field.Name!]
                    : throw new BadInputException(name, $"has over {MostColumns} different fields");
                cells.AddRange(Enumerable.Repeat(Cell.Blank, Math.Max(0, column + 1 - cells.Count)));
                cells[column] = new(Text(field), field.Kind == JsonTokenType.Number);
            }

            rows.Add(new(rows.Count + 1, cells) { Flaw = flaw });
        }

        return new([new Row(0, [.. columns.Keys.Select(header => new Cell(header))]), .. rows]) { IsJson = true };
    }

    private static IEnumerable<IEnumerable<JsonValue>?>? Entries(JsonValue root, string subject)
    {
        var lists = root.Children.Where(child => child.Kind == JsonTokenType.StartArray).ToList();
        var list = root.Kind == JsonTokenType.StartArray ? root
            : Child(root, "features") ?? Child(root, subject) ?? (subject == "demands" ? Child(root, "days") : null)
                ?? (lists is [var only] ? only : null);
        var date = Child(root, "date");
        return Child(root, "geometry") is not null ? [Feature(root)]
            : list?.Kind == JsonTokenType.StartArray ? list.Children.SelectMany(item => Flatten(item, date))
            : null;
    }

    private static IEnumerable<IEnumerable<JsonValue>?> Flatten(JsonValue item, JsonValue? date) =>
        item.Kind != JsonTokenType.StartObject ? [null]
        : Child(item, "demands") is { Kind: JsonTokenType.StartArray } demands
            ? demands.Children.SelectMany(demand => Flatten(demand, Child(item, "date")))
        : Child(item, "geometry") is not null ? [Feature(item)]
        : [date is null || Child(item, "date") is not null ? item.Children : item.Children.Append(date)];

    private static IEnumerable<JsonValue> Feature(JsonValue feature)
    {
        // A building's outline stands for its middle.
        var points = Points(Child(Child(feature, "geometry")!, "coordinates")).ToList();
        JsonValue Middle(string name, int axis) => points.Count == 0
            ? new(JsonTokenType.Null) { Name = name }
            : new(JsonTokenType.Number,
                ((points.Min(at => at[axis]) + points.Max(at => at[axis])) / 2).ToString(CultureInfo.InvariantCulture))
            { Name = name };

        JsonValue[] id = Child(feature, "id") is { } given ? [new(given.Kind, given.Text) { Name = "feature id" }] : [];
        var properties = Child(feature, "properties")?.Children.Where(field => field.Name is not null
            && Folding.Key(field.Name) is not ("lat" or "lon"));
        return [.. id, .. properties ?? [], Middle("lat", 1), Middle("lon", 0)];
    }

    private static IEnumerable<double[]> Points(JsonValue? coordinates) =>
        coordinates?.Children is [{ Text: { } x }, { Text: { } y }, ..]
        && (DegreesText.Read(x, "ew"), DegreesText.Read(y, "ns")) is ({ } lon, { } lat)
            ? [[lon, lat]]
            : coordinates?.Children.SelectMany(Points) ?? [];

    private static JsonValue? Child(JsonValue parent, string name) =>
        parent.Children.Find(child => name.Equals(child.Name, StringComparison.OrdinalIgnoreCase));

    private static string Text(JsonValue value) => value.Kind switch
    {
        JsonTokenType.Null => "",
        JsonTokenType.StartArray => string.Join("; ", value.Children.Select(Text)),
        _ => value.Text ?? value.KindName,
    };
}
