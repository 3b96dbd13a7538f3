using Dispatch.Platform.Http;

namespace Dispatch.Publishing.Custody.State;

/// <summary>The part of a stored day that tellers and branches change.</summary>
/// <param name="Id">The key of its day.</param>
/// <param name="Cases">With <paramref name="OpenCases"/>, stored apart, so that one query finds the days that have any.</param>
internal sealed record CustodyRecord(string Id, string Vault, CustodyLog Log, int Cases, int OpenCases)
{
    public static CustodyRecord Of(string dayKey, CustodyLog log) =>
        new(dayKey, DayPath.OfKey(dayKey).Vault, log, log.Cases.Count, log.Cases.Count(each => each.IsOpen()));
}

/// <summary>Kept apart from its day, which every report reads.</summary>
/// <param name="Path">In SVG's notation, in a box of 600 by 200.</param>
internal sealed record SignatureRecord(string Id, string Path)
{
    public static string IdOf(string dayKey, string site, int visit) => $"{dayKey}/{Uri.EscapeDataString(site)}/{visit}";
}
