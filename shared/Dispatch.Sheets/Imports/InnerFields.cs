using Dispatch.Formats.Texts;

namespace Dispatch.Sheets.Imports;

/// <summary>Recognises the columns of a JSON entry's inner objects, such as <c>Location.Site.Name</c>.</summary>
internal static class InnerFields
{
    // Above any rank of a header itself, so that the shallowest wins.
    private const int RankPerLevel = 1000;

    /// <summary>As <see cref="Field.Rank"/>. A position or hours count wherever they are, but a manager's name is not the site's.</summary>
    public static int? Rank(Field field, string header)
    {
        if (header.Split('.') is not [.., var parent, var last] parts)
        {
            return null;
        }

        bool isPlain = field == Fields.Lat || field == Fields.Lon || field == Fields.Hours || Fields.Weekdays.Contains(field);

        // Two numbers in a list do not say which comes first.
        bool lastIsEnough = isPlain || (field != Fields.Position && parts[..^1].All(OnlyWraps));
        int? rank = field.Rank(Field.KeysOf($"{parent} {last}")) ?? (lastIsEnough ? field.Rank(Field.KeysOf(last)) : null);
        return rank + (RankPerLevel * parts.Length);
    }

    private static bool OnlyWraps(string name) =>
        Folding.Key(name) is "attributes" or "properties" or "fields" or "tags" or "data" or "details" or "info" or "node";
}
