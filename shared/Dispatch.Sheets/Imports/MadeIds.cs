using System.Security.Cryptography;
using System.Text;
using Dispatch.Domain.Networks;

namespace Dispatch.Sheets.Imports;

/// <summary>
/// Ids for a list that has none. A name that no other site has is the id. Otherwise the id is made of the name and the position, so
/// that it stays the same in whatever order the list comes.
/// </summary>
internal static class MadeIds
{
    private const int LongestStem = 40;

    /// <param name="sites">Each with its name as its id.</param>
    public static List<Site> Give(SheetTable table, List<(int RowNumber, Site Site)> sites)
    {
        var taken = sites.CountBy(read => read.Site.Id).Where(name => name.Value == 1 && TableValues.IdFault(name.Key) is null)
            .Select(name => name.Key).ToHashSet();
        var ownNames = taken.ToHashSet();
        var twins = new Dictionary<string, int>();
        return sites.ConvertAll(read =>
        {
            if (ownNames.Contains(read.Site.Id))
            {
                return read.Site;
            }

            // Two machines in one lobby can only be told apart by their order.
            string made = Made(read.Site);
            string id = made;
            while (!taken.Add(id))
            {
                twins[made] = twins.GetValueOrDefault(made, 1) + 1;
                id = $"{made}-{twins[made]}";
            }

            table.Warn(read.RowNumber, id, "no id and no name of its own, so an id is made from its name and position");
            return read.Site with { Id = id };
        });
    }

    private static string Made(Site site)
    {
        string stem = string.Concat(site.Id.EnumerateRunes().Take(LongestStem)).Trim();
        string place = FormattableString.Invariant($"{site.Position.Lat:F5},{site.Position.Lon:F5}");
        string mark = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(place)), 0, 4);
        return $"{(stem.Length > 0 ? stem : "site")}-{mark}";
    }
}
