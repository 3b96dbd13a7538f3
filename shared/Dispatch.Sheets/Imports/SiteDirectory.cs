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

    /// <param name="found">None, or several.</param>
    public static string WhyNotOne(string text, IReadOnlyList<string> found) => found.Count == 0
        ? $"{Quote.Of(text)} is not a site of this network"
        : $"{Quote.Of(text)} could be any of the sites {string.Join(", ", found.Take(5))}";

    /// <summary>Every site that it could be.</summary>
    public IReadOnlyList<string> Find(string text) =>
        _ids.Contains(text) ? [text] : [.. _byLooseId[Loose(text)].Union(_byName[Loose(text)])];

    private static string Loose(string text) => Folding.Plain(text).TrimStart('0');
}
