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

    private readonly PinnedBuffer _buffer = new();
    private float* _changes;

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
        _buffer.Reset(region.Stride * sizeof(float));
        _changes = _buffer.Take(region.Stride, Barred);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cheapest(int site) => width switch
    {
        ScanWidth.Bits512 => Vectors<Lanes512>(site),
        ScanWidth.Bits256 => Vectors<Lanes256>(site),
        ScanWidth.Bits128 => Vectors<Lanes128>(site),
        _ when region.HasDuties => DutyScan<OneLane>.Cheapest(region, legs, site, _changes),
        _ => ScalarScan.Cheapest(region, legs, site, _changes),
    };

    /// <summary>Bars a leg that was offered, if any, and offers the cheapest that is left.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Vectors<T>(int site)
        where T : struct, ILanes<T>
    {
        if (region.IsPlain)
        {
            return VectorScan<T>.Plain(region, legs, site, _changes);
        }

        return region.HasDuties ? DutyScan<T>.Cheapest(region, legs, site, _changes) : VectorScan<T>.Full(region, legs, site, _changes);
    }
}
