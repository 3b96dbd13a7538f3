using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;

namespace Dispatch.Routing;

/// <summary>
/// What a unit of cash costs, in metres, on each link that has a price. Each link is filed under a site at one of its ends, so the
/// prices within a route or a region are read with no search.
/// </summary>
internal sealed class LinkPrices(int places)
{
    private const int None = -1;

    private readonly int[] _first = [.. Enumerable.Repeat(None, places)];
    private readonly double[] _sums = new double[places];
    private (Link Link, double Price, int Next)[] _entries = new (Link, double, int)[places];
    private int _count;

    /// <summary>Rises with every change.</summary>
    public long Version { get; private set; }

    public void Clear()
    {
        Array.Fill(_first, None);
        Array.Clear(_sums);
        _count = 0;
        Version++;
    }

    /// <summary>Each link is added at most once between two clearings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Link link, double metresPerUnitOfCash)
    {
        if (_count == _entries.Length)
        {
            Array.Resize(ref _entries, 2 * _count);
        }

        int site = link.From == Network.VaultPlace ? link.To : link.From;
        _entries[_count] = (link, metresPerUnitOfCash, _first[site]);
        _first[site] = _count++;
        _sums[site] += metresPerUnitOfCash;
        Version++;
    }

    /// <summary>The priced links that leave a site, and the one from the vault to it.</summary>
    public SitePrices At(int site) => new(_entries, _first[site]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float PriceOf(Link link)
    {
        for (int at = _first[link.From == Network.VaultPlace ? link.To : link.From]; at != None; at = _entries[at].Next)
        {
            if (_entries[at].Link.To == link.To)
            {
                return (float)_entries[at].Price;
            }
        }

        return 0;
    }

    /// <summary>The sum of the prices filed under a site.</summary>
    public double SumAt(int site) => _sums[site];

    public struct SitePrices((Link Link, double Price, int Next)[] entries, int next)
    {
        public (Link Link, double Price) Current { get; private set; }

        public readonly SitePrices GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (next == None)
            {
                return false;
            }

            var entry = entries[next];
            Current = (entry.Link, entry.Price);
            next = entry.Next;
            return true;
        }
    }
}
