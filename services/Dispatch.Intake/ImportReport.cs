using Dispatch.Domain;
using Dispatch.Formats;
using Dispatch.Sheets;

namespace Dispatch.Intake;

/// <summary>What an upload did, or in a preview would do.</summary>
/// <param name="Removed">The ids that the network had and the file lacks.</param>
/// <param name="Columns">By field, the header that it was read from.</param>
/// <param name="Items">What was read, in the scenario's form.</param>
internal sealed record ImportReport(
    bool Stored,
    int Added,
    int Changed,
    int Unchanged,
    IReadOnlyList<string> Removed,
    IReadOnlyDictionary<string, string> Columns,
    IReadOnlyList<string> IgnoredColumns,
    IReadOnlyList<InputFault> Warnings,
    IReadOnlyList<object> Items)
{
    public static ImportReport Of<T>(Upload upload, Imported<T> imported, IReadOnlyList<object> items) =>
        new(!upload.Preview, 0, 0, 0, [], imported.Columns, imported.IgnoredColumns, imported.Warnings, items);

    /// <summary>With the counts for one list taking the place of another.</summary>
    public ImportReport Replacing<T>(IEnumerable<T> old, IReadOnlyList<T> replacement, Func<T, string> idOf, Func<T, T, bool> same)
    {
        var before = old.ToDictionary(idOf);
        int added = replacement.Count(item => !before.ContainsKey(idOf(item)));
        int unchanged = replacement.Count(item => before.TryGetValue(idOf(item), out var earlier) && same(earlier, item));
        return this with
        {
            Added = added,
            Changed = replacement.Count - added - unchanged,
            Unchanged = unchanged,
            Removed = [.. before.Keys.Except(replacement.Select(idOf))],
        };
    }
}
