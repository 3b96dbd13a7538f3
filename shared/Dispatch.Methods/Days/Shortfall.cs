namespace Dispatch.Methods.Days;

/// <summary>The priorities of the demands that a plan leaves out. One of a higher priority outweighs any number of a lower.</summary>
internal readonly struct Shortfall(IEnumerable<int> priorities) : IComparable<Shortfall>
{
    private readonly int[] _priorities = [.. priorities.OrderDescending()];

    public bool IsNone => _priorities.Length == 0;

    public int CompareTo(Shortfall other) => _priorities.AsSpan().SequenceCompareTo(other._priorities);
}
