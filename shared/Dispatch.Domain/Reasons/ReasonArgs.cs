namespace Dispatch.Domain.Reasons;

/// <summary>A reason's values by name. Equal by content, so that the records which hold them are too.</summary>
internal sealed class ReasonArgs : SortedDictionary<string, string>
{
    public ReasonArgs()
        : base(StringComparer.Ordinal)
    {
    }

    public ReasonArgs(ReasonArgs others)
        : base(others, StringComparer.Ordinal)
    {
    }

    public override bool Equals(object? obj) => obj is ReasonArgs other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;
}
