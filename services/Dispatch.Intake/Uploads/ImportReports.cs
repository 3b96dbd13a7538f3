using Dispatch.Api.Networks;
using Dispatch.Sheets.Imports;

namespace Dispatch.Intake.Uploads;

internal static class ImportReports
{
    public static ImportReport Of<T>(Upload upload, Imported<T> imported, IReadOnlyList<object> items) =>
        new(!upload.Preview, 0, 0, 0, [], imported.Columns, imported.IgnoredColumns, imported.Warnings, items) { Fields = imported.Fields };

    /// <summary>With the counts for one list taking the place of another.</summary>
    public static ImportReport Replacing<T>(
        this ImportReport report, IEnumerable<T> old, IReadOnlyList<T> replacement, Func<T, string> idOf, Func<T, T, bool> same)
    {
        var before = old.ToDictionary(idOf);
        int added = replacement.Count(item => !before.ContainsKey(idOf(item)));
        var changed = replacement.Where(item => before.TryGetValue(idOf(item), out var earlier) && !same(earlier, item)).ToList();
        return report with
        {
            Added = added,
            Changed = changed.Count,
            ChangedIds = [.. changed.Select(idOf)],
            Unchanged = replacement.Count - added - changed.Count,
            Removed = [.. before.Keys.Except(replacement.Select(idOf))],
        };
    }
}
