using System.Runtime.CompilerServices;
using Dispatch.Domain;

namespace Dispatch.Routing;

/// <summary>For each of a region's sites, all its sites from the nearest on, itself first.</summary>
internal sealed class Neighbours(Region region)
{
    private const int Near = 10;

    private short[] _lists = [];

    /// <summary>The mean length of a link to one of a site's ten nearest: the scale of the changes that a step makes.</summary>
    public double MeanLinkMetres { get; private set; } = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<short> Of(int site) => _lists.AsSpan(site * region.Sites, region.Sites);

    /// <summary>The shorter way between two places, or the longest possible link where neither has a road.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Apart(Travel travel, int a, int b) =>
        a == b ? 0 : Math.Min(int.MaxValue, Math.Min((uint)travel.Metres(a, b), (uint)travel.Metres(b, a)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset()
    {
        int sites = region.Sites, links = 0;
        _lists = _lists.Length < sites * sites ? new short[2 * sites * sites] : _lists;
        var keys = new long[sites];
        double metres = 0;
        for (int site = 0; site < sites; site++)
        {
            for (int other = 0; other < sites; other++)
            {
                long apart = other == site ? -1L : Apart(region.Problem.Travel, region.Places[site], region.Places[other]);
                keys[other] = (apart << 16) + other;
            }

            Array.Sort(keys);
            for (int rank = 0; rank < sites; rank++)
            {
                _lists[(site * sites) + rank] = (short)keys[rank];
                if (rank is > 0 and <= Near && keys[rank] >> 16 < int.MaxValue)
                {
                    (metres, links) = (metres + (keys[rank] >> 16), links + 1);
                }
            }
        }

        MeanLinkMetres = Math.Max(1, metres / Math.Max(1, links));
    }
}
