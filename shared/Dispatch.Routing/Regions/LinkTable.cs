using System.Runtime.CompilerServices;

namespace Dispatch.Routing.Regions;

/// <summary>A value for each ordered pair of a region's nodes, stored by rows and by columns so that both read in a line.</summary>
internal readonly unsafe struct LinkTable
{
    private readonly float* _rows;
    private readonly float* _columns;
    private readonly nint _stride;

    public LinkTable(PinnedBuffer buffer, int nodes, int stride)
    {
        _rows = buffer.Take<float>(nodes * stride);
        _columns = buffer.Take<float>(nodes * stride);
        _stride = stride;
    }

    private LinkTable(float* rows, nint stride)
    {
        _rows = _columns = rows;
        _stride = stride;
    }

    public float this[nint from, nint to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _rows[(from * _stride) + to];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => _rows[(from * _stride) + to] = _columns[(to * _stride) + from] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* From(int node) => _rows + (node * _stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* Into(int node) => _columns + (node * _stride);

    public void Clear(int nodes)
    {
        Bytes(_rows, nodes).Clear();
        Bytes(_columns, nodes).Clear();
    }

    public bool HasSameValues(LinkTable other, int nodes) => Bytes(_rows, nodes).SequenceEqual(Bytes(other._rows, nodes));

    /// <summary>A symmetric table needs half the cache. The result is only for reading.</summary>
    public LinkTable FoldedIfSymmetric(int nodes) => Bytes(_rows, nodes).SequenceEqual(Bytes(_columns, nodes)) ? new(_rows, _stride) : this;

    private Span<byte> Bytes(float* values, int nodes) => new(values, nodes * (int)_stride * sizeof(float));
}
