using System.Runtime.CompilerServices;

namespace Dispatch.Routing.Regions;

/// <summary>
/// One pinned block, handed out in pieces that start on a cache line. The pieces live as long as the buffer, so whoever holds
/// a pointer holds the buffer too.
/// </summary>
internal sealed unsafe class PinnedBuffer
{
    private const int CacheLineBytes = 64;

    private byte[] _block = [];
    private int _first;
    private int _next;

    public Span<byte> Taken => _block.AsSpan(_first, _next - _first);

    /// <summary>Forgets every piece, and makes room for so many bytes in up to 64 pieces.</summary>
    public void Reset(int bytes)
    {
        if (_block.Length < bytes + (65 * CacheLineBytes))
        {
            _block = GC.AllocateArray<byte>(bytes + (bytes / 4) + (65 * CacheLineBytes), pinned: true);
        }

        _first = (int)(-(nint)Unsafe.AsPointer(ref _block[0]) & (CacheLineBytes - 1));
        _next = _first;
    }

    public T* Take<T>(int count, T initial = default)
        where T : unmanaged
    {
        var piece = _block.AsSpan(_next, ((count * sizeof(T)) + CacheLineBytes - 1) & -CacheLineBytes);
        var start = (T*)Unsafe.AsPointer(ref _block[_next]);
        new Span<T>(start, count).Fill(initial);
        _next += piece.Length;
        return start;
    }
}
