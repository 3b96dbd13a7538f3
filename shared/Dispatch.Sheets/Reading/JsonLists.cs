using System.Text.Json;
using Dispatch.Formats.Cells;
using Dispatch.Sheets.Imports;

namespace Dispatch.Sheets.Reading;

/// <summary>One of a list's entries, with what the file says of it from outside.</summary>
internal readonly record struct JsonEntry(JsonElement Value)
{
    /// <summary>Its name in an object that holds entries by their ids.</summary>
    public string? Key { get; init; }

    /// <summary>Its list's name, where several alike are read as one.</summary>
    public string? Group { get; init; }

    public string? Date { get; init; }
}

/// <param name="Path">Such as <c>data.Brand.ATM</c>. The lists at one path under all of their parents are one.</param>
internal sealed record JsonList(string Path, IEnumerable<JsonEntry> Entries);

/// <summary>Finds the lists of objects in JSON of unknown shape.</summary>
internal sealed class JsonLists
{
    private const int MostLists = 100;
    private const int MembersToCompare = 20;

    private readonly OrderedDictionary<string, List<IEnumerable<JsonEntry>>> _lists = [];
    private readonly List<JsonList> _loneEntries = [];

    /// <summary>The file itself, GeoJSON's features, a scenario's list of that name, or the only list at the top.</summary>
    public static JsonList? Usual(JsonElement root, string subject)
    {
        var outside = new JsonEntry { Date = root.Child("date")?.Text() };
        if (root.IsList() || root.Child("geometry") is not null)
        {
            return new("", root.IsList() ? Entries(root, outside) : [new(root)]);
        }

        var lists = root.Members().Where(member => member.Value.IsList()).ToList();
        string[] names = subject == DemandImport.Subject ? ["features", subject, "days"] : ["features", subject];
        return names.SelectMany(name => lists.Where(list => list.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            .Concat(lists.Count == 1 ? lists : [])
            .Select(list => new JsonList(list.Name, Entries(list.Value, DatedBy(list.Name, outside)))).FirstOrDefault();
    }

    public static List<JsonList> All(JsonElement root)
    {
        var found = new JsonLists();
        found.Walk(root, "", default, withinEntry: false);
        return found._lists.Count > 0
            ? [.. found._lists.Select(list => new JsonList(list.Key, list.Value.SelectMany(entries => entries)))]
            : found._loneEntries;
    }

    private static IEnumerable<JsonEntry> Entries(JsonElement list, JsonEntry outside) => list.Items().SelectMany(item =>
        item.Child("demands") is { ValueKind: JsonValueKind.Array } demands
            ? Entries(demands, outside with { Date = item.Child("date")?.Text() })
            : [outside with { Value = item }]);

    private static IEnumerable<JsonEntry> Keyed(JsonElement holder, JsonEntry outside) =>
        holder.Members().Select(member => outside with { Value = member.Value, Key = member.Name });

    private static JsonEntry DatedBy(string name, JsonEntry outside) =>
        name.Length >= 8 && DateText.Read(name) != default ? outside with { Date = name } : outside;

    // Most neighbours share half of their fields' names.
    private static bool AreAlike(IEnumerable<JsonElement> objects)
    {
        var names = objects.Take(MembersToCompare).Select(entry => entry.Members().Select(member => member.Name).ToList()).ToList();
        int alike = names.Zip(names.Skip(1))
            .Count(pair => 2 * pair.First.Intersect(pair.Second).Count() >= Math.Max(1, Math.Min(pair.First.Count, pair.Second.Count)));
        return alike > 0 && 2 * alike >= names.Count - 1;
    }

    /// <param name="withinEntry">There, an object of objects is the entry's own parts, and not more entries.</param>
    private void Walk(JsonElement value, string path, JsonEntry outside, bool withinEntry)
    {
        var values = value.Members().Select(member => member.Value);
        if (value.Items().Any(item => item.IsObject()))
        {
            Add(path, Entries(value, outside));
        }
        else if (withinEntry)
        {
            WalkMembers(value, path, outside, withinEntry);
        }
        else if (values.All(member => member.IsObject()) && AreAlike(values))
        {
            Add(path, Keyed(value, outside));
        }
        else if (values.All(member => member.IsList()) && AreAlike(values.SelectMany(list => list.Items().Take(1))))
        {
            foreach (var list in value.Members())
            {
                Add(path, Entries(list.Value, DatedBy(list.Name, outside with { Group = list.Name })));
            }
        }
        else
        {
            if (values.Take(2).ToList() is [var only] && only.Members().Any(member => !member.Value.IsObject()) && _loneEntries is [])
            {
                _loneEntries.Add(new(path, Keyed(value, outside)));
            }

            WalkMembers(value, path, outside, withinEntry);
        }
    }

    private void WalkMembers(JsonElement holder, string path, JsonEntry outside, bool withinEntry)
    {
        outside = outside with { Date = holder.Child("date")?.Text() ?? outside.Date };
        foreach (var member in holder.Members().Where(member => member.Value.IsObject() || member.Value.IsList()))
        {
            Walk(member.Value, path.Length == 0 ? member.Name : $"{path}.{member.Name}", outside, withinEntry);
        }
    }

    private void Add(string path, IEnumerable<JsonEntry> entries)
    {
        if (_lists.Count == MostLists && !_lists.ContainsKey(path))
        {
            return;
        }

        _lists.TryAdd(path, []);
        _lists[path].Add(entries);
        foreach (var entry in entries)
        {
            WalkMembers(entry.Value, path, entry with { Key = null }, withinEntry: true);
        }
    }
}
