using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Timed;

namespace Dispatch.Routing.Scans;

internal enum ScanWidth
{
    Scalar,
    Bits128,
    Bits256,
    Bits512,
}

/// <summary>Offers the legs on which a site could go, the cheapest first.</summary>
internal sealed unsafe class Scan(Region region, LegArrays legs, ScanWidth width)
{
    public const float Barred = float.MaxValue;
    public const int NoLeg = -1;

    private const float UsualChangeDecay = 0.1f;

    private readonly PinnedBuffer _buffer = new();
    private float* _changes;
    private int* _blocks;

    // By site, a change that its cheapest leg seldom exceeds. It only saves time: the leg that is found is the same whatever it is.
    private float* _usualChanges;

    public static ScanWidth Widest
    {
        get
        {
            if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
            {
                return ScanWidth.Bits512;
            }

            if (Avx2.IsSupported)
            {
                return ScanWidth.Bits256;
            }

            return Vector128.IsHardwareAccelerated ? ScanWidth.Bits128 : ScanWidth.Scalar;
        }
    }

    /// <summary>By leg, what the last site scanned would add to the cost there, or <see cref="Barred"/>.</summary>
    public Span<float> Changes => new(_changes, region.Nodes);

    public void Reset()
    {
        _buffer.Reset(3 * region.Stride * sizeof(float));
        _changes = _buffer.Take(region.Stride, Barred);
        _blocks = _buffer.Take<int>(region.Stride);
        _usualChanges = _buffer.Take<float>(region.Stride);
    }

    /// <summary>Works out every leg's change.</summary>
    public int Cheapest(int site) => Among(site, Barred);

    /// <summary>The same leg, or none if it adds more than this. Only that leg's change is then known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CheapestWithin(int site, float mostChange)
    {
        ref float usual = ref _usualChanges[site];
        float tried = float.MinNative(usual, mostChange);
        int leg = Among(site, tried);
        float change = leg == NoLeg ? Barred : _changes[leg];
        if (change > tried && tried < mostChange)
        {
            leg = Among(site, float.MinNative(change, mostChange));
            change = leg == NoLeg ? Barred : _changes[leg];
        }

        if (change > mostChange || leg == NoLeg)
        {
            return NoLeg;
        }

        usual = float.MaxNative(change, usual + (UsualChangeDecay * (change - usual)));
        return leg;
    }

    /// <summary>After <see cref="Cheapest"/>: bars a leg that was offered, if any, and offers the cheapest that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NextCheapest(int leg)
    {
        if (leg != NoLeg)
        {
            _changes[leg] = Barred;
        }

        // The row's padding is barred.
        var least = new Vector<float>(Barred);
        for (int at = 0; at < region.Nodes; at += Vector<float>.Count)
        {
            least = Vector.MinNative(least, Vector.Load(_changes + at));
        }

        float best = least.Least();
        return best < Barred ? new Span<int>(_changes, region.Nodes).IndexOf(BitConverter.SingleToInt32Bits(best)) : NoLeg;
    }

    // The cheapest of some legs, among which are all that add at most so much.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Among(int site, float mostChange) => width switch
    {
        ScanWidth.Bits512 => Vectors<Lanes512>(site, mostChange),
        ScanWidth.Bits256 => Vectors<Lanes256>(site, mostChange),
        ScanWidth.Bits128 => Vectors<Lanes128>(site, mostChange),
        _ when region.HasDuties => Vectors<OneLane>(site, mostChange),
        _ => ScalarScan.Cheapest(region, legs, site, _changes),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Vectors<T>(int site, float mostChange)
        where T : struct, ILanes<T>
    {
        if (region.HasDuties)
        {
            var near = new ReadOnlySpan<int>(_blocks, NearBlocks<T>.ListForDuties(region, legs, site, mostChange, _blocks));
            return DutyScan<T>.Cheapest(region, legs, site, near, _changes);
        }

        var blocks = new ReadOnlySpan<int>(_blocks, NearBlocks<T>.List(region, legs, site, mostChange, _blocks));
        return region.IsPlain
            ? VectorScan<T>.Plain(region, legs, site, blocks, _changes)
            : VectorScan<T>.Full(region, legs, site, blocks, _changes);
    }
}
