using System.Runtime.CompilerServices;

namespace Dispatch.Routing.Regions;

/// <summary>
/// A value for each ordered pair of a region's nodes, stored by rows and by columns so that both read in a line. Every node after the
/// sites stands for the vault, so those share one row and one column.
/// </summary>
internal readonly unsafe struct LinkTable
{
    private readonly float* _rows;
    private readonly float* _columns;
    private readonly nint _stride;
    private readonly nint _vault;

    public LinkTable(PinnedBuffer buffer, int sites, int stride)
    {
        _rows = buffer.Take<float>((sites + 1) * stride);
        _columns = buffer.Take<float>((sites + 1) * stride);
        _stride = stride;
        _vault = sites;
    }

    private LinkTable(float* rows, nint stride, nint vault)
    {
        _rows = _columns = rows;
        _stride = stride;
        _vault = vault;
    }

    /// <summary>A link to or from the vault must be set for each of the vault's nodes.</summary>
    public float this[nint from, nint to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _rows[Line(from) + to];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => _rows[Line(from) + to] = _columns[Line(to) + from] = value;
    }

    public static int BytesFor(int sites, int stride) => 2 * sizeof(float) * (sites + 1) * stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* From(int site) => _rows + (site * _stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* Into(int site) => _columns + (site * _stride);

    public void Clear()
    {
        Bytes(_rows).Clear();
        Bytes(_columns).Clear();
    }

    public bool HasSameValues(LinkTable other) => Bytes(_rows).SequenceEqual(Bytes(other._rows));

    /// <summary>A symmetric table needs half the cache. The result is only for reading.</summary>
    public LinkTable FoldedIfSymmetric() => Bytes(_rows).SequenceEqual(Bytes(_columns)) ? new(_rows, _stride, _vault) : this;

    // The lesser of the node and the vault, with no branch to mispredict at the end of each route.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint Line(nint node) => (_vault + ((node - _vault) & ((node - _vault) >> ((8 * sizeof(nint)) - 1)))) * _stride;

    private Span<byte> Bytes(float* values) => new(values, (int)((_vault + 1) * _stride) * sizeof(float));
}
