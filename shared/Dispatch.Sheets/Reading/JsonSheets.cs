using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Imports;

namespace Dispatch.Sheets.Reading;

/// <summary>Lays each list of objects in a JSON file out as a sheet.</summary>
internal static class JsonSheets
{
    private const int MostColumns = 500;

    /// <summary>First the list in the usual place, if there is one, with no name; then the others, named by their paths.</summary>
    public static IEnumerable<Sheet> Read(ReadOnlyMemory<byte> utf8, string subject, string name)
    {
        var root = Parse(utf8, name);
        return Sheets();

        IEnumerable<Sheet> Sheets()
        {
            var usual = JsonLists.Usual(root, subject);
            if (usual is not null)
            {
                yield return SheetOf(usual, name);
            }

            var others = JsonLists.All(root).FindAll(list => list.Path != usual?.Path);
            if (usual is null && others.Count == 0)
            {
                throw new BadInputException(name, $"holds no list of {Layout.NounFor(subject)} and no GeoJSON features");
            }

            foreach (var list in others)
            {
                yield return SheetOf(list, name) with { Name = list.Path.Length > 0 ? list.Path : "top" };
            }
        }
    }

    private static JsonElement Parse(ReadOnlyMemory<byte> utf8, string name)
    {
        try
        {
            RefuseBrokenEscapes(utf8.Span, name);
            return JsonDocument.Parse(utf8, new() { CommentHandling = JsonCommentHandling.Skip, MaxDepth = JsonSyntax.DeepestNesting })
                .RootElement;
        }
        catch (JsonException malformed)
        {
            throw JsonSyntax.Fault(malformed, name);
        }
    }

    // The parser lets half of an escaped pair through, and throws only when that text is asked for.
    private static void RefuseBrokenEscapes(ReadOnlySpan<byte> utf8, string name)
    {
        var reader = new Utf8JsonReader(utf8, new() { CommentHandling = JsonCommentHandling.Skip, MaxDepth = JsonSyntax.DeepestNesting });
        try
        {
            while (reader.Read())
            {
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }
        }
        catch (InvalidOperationException)
        {
            int line = utf8[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1;
            throw new BadInputException($"{name}, line {line}", "holds text that is not valid Unicode; save the file as UTF-8");
        }
    }

    private static Sheet SheetOf(JsonList list, string name)
    {
        var fields = new JsonEntryFields();
        var columns = new Lazy<OrderedDictionary<string, int>>(() => Columns(list.Entries.SelectMany(fields.Of), name));
        return new(Rows()) { IsJson = true };

        IEnumerable<Row> Rows()
        {
            yield return new(0, [.. columns.Value.Keys.Select(header => new Cell(header))]);
            foreach (var (at, entry) in list.Entries.Index())
            {
                yield return entry.Value.ValueKind == JsonValueKind.Object
                    ? RowOf(at + 1, fields.Of(entry), columns.Value)
                    : new(at + 1, []) { Flaw = "is not an object" };
            }
        }
    }

    // An inner object may be a map of anything, so its fields are let go when there are too many.
    private static OrderedDictionary<string, int> Columns(IEnumerable<(string Header, Cell Cell)> fields, string name)
    {
        var columns = new OrderedDictionary<string, int>();
        int inner = 0;
        foreach (string header in fields.Select(field => field.Header).Where(header => !columns.ContainsKey(header)))
        {
            bool isInner = header.Contains('.');
            if (!isInner || inner < MostColumns)
            {
                columns.Add(header, columns.Count);
                inner += isInner ? 1 : 0;
            }

            if (columns.Count - inner > MostColumns)
            {
                throw new BadInputException(name, $"has over {MostColumns} different fields");
            }
        }

        return columns;
    }

    private static Row RowOf(int number, IEnumerable<(string Header, Cell Cell)> fields, OrderedDictionary<string, int> columns)
    {
        var cells = new Cell?[columns.Count];
        string? flaw = null;
        foreach (var (header, cell) in fields)
        {
            if (columns.TryGetValue(header, out int column))
            {
                flaw ??= cells[column] is null ? null : $"has the field {Quote.Of(header)} twice";
                cells[column] = cell;
            }
        }

        return new(number, Array.ConvertAll(cells, cell => cell ?? Cell.Blank)) { Flaw = flaw };
    }
}
