using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;

namespace Dispatch.Sheets.Imports;

/// <summary>Finds the site that a sheet of demands means, though a spreadsheet dropped its id's zeros or a person typed its name.</summary>
internal sealed class SiteDirectory(IReadOnlyList<Site> sites)
{
    private readonly HashSet<string> _ids = [.. sites.Select(site => site.Id)];
    private readonly ILookup<string, string> _byLooseId = sites.ToLookup(site => Loose(site.Id), site => site.Id);
    private readonly ILookup<string, string> _byName =
        sites.Where(site => site.Name is not null).ToLookup(site => Loose(site.Name!), site => site.Id);

    public bool Has(string id) => _ids.Contains(id);

    /// <summary>Every site that it could be.</summary>
    public IReadOnlyList<string> Find(string text) => Has(text) ? [text] : [.. _byLooseId[Loose(text)].Union(_byName[Loose(text)])];

    private static string Loose(string text) => Folding.Plain(text).TrimStart('0');
}
