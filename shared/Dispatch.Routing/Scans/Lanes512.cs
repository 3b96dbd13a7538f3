using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Dispatch.Routing.Scans;

[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes512(Vector512<float> lanes) : ILanes<Lanes512>
{
    private const int LongestPicked = 256;

    private readonly Vector512<float> _value = lanes;

    public static int Count => Vector512<float>.Count;

    public static Lanes512 Indices => new(Vector512<float>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 All(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Load(float* from) => new(Vector512.Load(from));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 WhereLess(Lanes512 a, Lanes512 b, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._value, b._value), then._value, otherwise._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyAtMost(Lanes512 a, Lanes512 b) => Vector512.LessThanOrEqualAny(a._value, b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* into) => _value.Store(into);

    // Picking from two registers at a time beats the gather instruction on rows as short as a region's.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Gather(float* row, int* indices, int length)
    {
        if (length > LongestPicked)
        {
            return new(Vector512.Create(
                Avx2.GatherVector256(row, Vector256.Load(indices), sizeof(float)),
                Avx2.GatherVector256(row, Vector256.Load(indices + 8), sizeof(float))));
        }

        var wanted = Vector512.Load(indices);
        var found = Pick(row, wanted);
        for (nint first = 32; first < length; first += 32)
        {
            wanted -= Vector512.Create(32);
            found = Vector512.ConditionalSelect(Vector512.IsNegative(wanted).AsSingle(), found, Pick(row + first, wanted));
        }

        return new(found);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes512, Lanes512) Gather(float* row, float* otherRow, int* indices, int length)
    {
        if (length > LongestPicked)
        {
            return (Gather(row, indices, length), Gather(otherRow, indices, length));
        }

        var wanted = Vector512.Load(indices);
        Vector512<float> found = Pick(row, wanted);
        Vector512<float> otherFound = Pick(otherRow, wanted);
        for (nint first = 32; first < length; first += 32)
        {
            wanted -= Vector512.Create(32);
            found = Vector512.ConditionalSelect(Vector512.IsNegative(wanted).AsSingle(), found, Pick(row + first, wanted));
            otherFound = Vector512.ConditionalSelect(Vector512.IsNegative(wanted).AsSingle(), otherFound, Pick(otherRow + first, wanted));
        }

        return (new(found), new(otherFound));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Least() => new Lanes256(Vector256.MinNative(_value.GetLower(), _value.GetUpper())).Least();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Pick(float* from, Vector512<int> wanted) =>
        Avx512F.PermuteVar16x32x2(Vector512.Load(from), wanted, Vector512.Load(from + 16));
}
