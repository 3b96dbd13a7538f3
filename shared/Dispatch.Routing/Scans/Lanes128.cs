using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dispatch.Routing.Scans;

[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes128(Vector128<float> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<float> _value = lanes;

    public static int Count => Vector128<float>.Count;

    public static Lanes128 Indices => new(Vector128<float>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 All(float value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Load(float* from) => new(Vector128.Load(from));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 WhereLess(Lanes128 a, Lanes128 b, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(a._value, b._value), then._value, otherwise._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyAtMost(Lanes128 a, Lanes128 b) => Vector128.LessThanOrEqualAny(a._value, b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* into) => _value.Store(into);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Gather(float* row, int* indices, int length) =>
        new(Vector128.Create(row[indices[0]], row[indices[1]], row[indices[2]], row[indices[3]]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes128, Lanes128) Gather(float* row, float* otherRow, int* indices, int length) =>
        (Gather(row, indices, length), Gather(otherRow, indices, length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Least()
    {
        var pairs = Vector128.MinNative(_value, Vector128.Shuffle(_value, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MinNative(pairs, Vector128.Shuffle(pairs, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }
}
