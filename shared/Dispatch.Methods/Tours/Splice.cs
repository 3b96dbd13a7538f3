namespace Dispatch.Methods.Tours;

internal static class Splice
{
    /// <summary>The stops with <paramref name="count"/> of them from <paramref name="at"/> replaced, written into the room given.</summary>
    public static Span<int> Of(ReadOnlySpan<int> stops, int at, int count, ReadOnlySpan<int> instead, Span<int> room)
    {
        stops[..at].CopyTo(room);
        instead.CopyTo(room[at..]);
        stops[(at + count)..].CopyTo(room[(at + instead.Length)..]);
        return room[..(stops.Length - count + instead.Length)];
    }

    /// <summary>The place at this position of a route, which is the vault before its first stop and after its last.</summary>
    public static int PlaceAt(ReadOnlySpan<int> stops, int at) =>
        (uint)at < (uint)stops.Length ? stops[at] : Domain.Networks.Network.VaultPlace;
}
