using System.Collections.ObjectModel;

namespace Dispatch.Domain.Orders;

/// <summary>Equal by content, so that the demand which holds them is too: a repeated post is known by its equality.</summary>
internal sealed class OrderLines(IEnumerable<OrderLine> lines) : ReadOnlyCollection<OrderLine>([.. lines])
{
    public override bool Equals(object? obj) => obj is OrderLines other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;

    public override string ToString() => string.Join(", ", this);
}
