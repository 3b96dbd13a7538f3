namespace Dispatch.Routing.Scans;

/// <summary>For a processor with no vectors.</summary>
internal readonly unsafe struct OneLane(float value) : ILanes<OneLane>
{
    private readonly float _value = value;

    public static int Count => 1;

    public static OneLane Indices => new(0);

    public static OneLane operator +(OneLane a, OneLane b) => new(a._value + b._value);

    public static OneLane operator -(OneLane a, OneLane b) => new(a._value - b._value);

    public static OneLane operator *(OneLane a, OneLane b) => new(a._value * b._value);

    public static OneLane All(float value) => new(value);

    public static OneLane Load(float* from) => new(*from);

    public static OneLane Gather(float* row, int* indices, int length) => new(row[*indices]);

    public static (OneLane, OneLane) Gather(float* row, float* otherRow, int* indices, int length) =>
        (new(row[*indices]), new(otherRow[*indices]));

    public static OneLane Min(OneLane a, OneLane b) => new(float.MinNative(a._value, b._value));

    public static OneLane Max(OneLane a, OneLane b) => new(float.MaxNative(a._value, b._value));

    public static OneLane WhereLess(OneLane a, OneLane b, OneLane then, OneLane otherwise) => a._value < b._value ? then : otherwise;

    public static bool AnyAtMost(OneLane a, OneLane b) => a._value <= b._value;

    public void Store(float* into) => *into = _value;

    public float Least() => _value;
}
