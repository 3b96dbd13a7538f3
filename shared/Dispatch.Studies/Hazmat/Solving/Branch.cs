using System.Collections.Immutable;

namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>A part of the search: terminals that are decided, and directions of edges that are barred to a shipment.</summary>
/// <param name="Built">By terminal; null while it is undecided.</param>
internal sealed record Branch(ImmutableArray<bool?> Built, ImmutableHashSet<(int Shipment, int Way)> Barred)
{
    public static Branch Root(LayeredNetwork network) => new([.. network.TerminalNodes.Select(_ => (bool?)null)], []);

    public Branch With(int terminal, bool built) => this with { Built = Built.SetItem(terminal, built) };

    public Branch Barring(int shipment, int way) => this with { Barred = Barred.Add((shipment, way)) };

    public bool Allows(int shipment, Arc arc) =>
        arc.IsTransfer ? Built[arc.Terminal] != false : Barred.IsEmpty || !Barred.Contains((shipment, arc.Way));
}
