using System.Runtime.CompilerServices;

namespace Dispatch.Routing;

/// <summary>A random number generator that is quick, and the same on every platform and version of .NET. Not for the draw.</summary>
internal sealed class SplitMix64(ulong seed)
{
    private ulong _state = seed;

    /// <summary>Spreads each bit over all 64, so it also serves as a hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Scramble(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bits()
    {
        _state += 0x9E3779B97F4A7C15;
        return Scramble(_state);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)(((Bits() >> 32) * (ulong)count) >> 32);

    /// <summary>From 0 up to, but not, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Fraction() => (int)(Bits() >> 40) * (1f / (1 << 24));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(float probability) => Fraction() < probability;

    public SplitMix64 Fork() => new(Bits());
}
