using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;

namespace Dispatch.Routing.Regions;

/// <summary>For each of a region's sites, all its sites from the nearest on, itself first.</summary>
internal sealed unsafe class Neighbours(Region region)
{
    private const int Near = 10;

    // Regions change often, so sites are sorted by counting, in bands a few percent wide over eight doublings of distance.
    private const int Bands = 256;
    private const int BandShift = 18;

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
        int sites = region.Sites;
        int links = 0;
        if (_lists.Length < sites * sites)
        {
            _lists = new short[2 * sites * sites];
        }

        float farthest = region.LongestLinkMetres;
        float nearest = farthest / 240;
        int lowestBand = (BitConverter.SingleToInt32Bits(nearest) >> BandShift) - 1;
        Span<int> starts = stackalloc int[Bands + 1];
        Span<byte> bands = stackalloc byte[sites];
        double metres = 0;
        for (int site = 0; site < sites; site++)
        {
            float* from = region.Cost.From(site);
            float* into = region.Cost.Into(site);
            starts.Clear();
            for (int other = 0; other < sites; other++)
            {
                float apart = float.ClampNative(float.MinNative(from[other], into[other]), nearest, farthest);
                bands[other] = (byte)(other == site ? 0 : (BitConverter.SingleToInt32Bits(apart) >> BandShift) - lowestBand);
                starts[bands[other] + 1]++;
            }

            for (int band = 1; band < Bands; band++)
            {
                starts[band] += starts[band - 1];
            }

            var list = _lists.AsSpan(site * sites, sites);
            for (int other = 0; other < sites; other++)
            {
                ref int start = ref starts[bands[other]];
                list[start] = (short)other;
                start++;
            }

            foreach (short other in list[1..Math.Min(sites, Near + 1)])
            {
                float apart = float.MinNative(from[other], into[other]);
                if (apart <= farthest)
                {
                    metres += apart;
                    links++;
                }
            }
        }

        MeanLinkMetres = Math.Max(1, metres / Math.Max(1, links));
    }
}
