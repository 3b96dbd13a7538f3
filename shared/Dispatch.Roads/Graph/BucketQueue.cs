namespace Dispatch.Roads.Graph;

/// <summary>
/// States by cost, in buckets of a quarter second and in no order within one (after Dial, 1969). A search stays exact if it visits
/// a state again whenever its cost falls, which is rare because few roads take less than a bucket to drive.
/// </summary>
internal sealed class BucketQueue
{
    private const int BucketBits = 8;

    // Each bucket is a linked list of entries. Entry 0 is unused, and ends every list.
    private (int State, int Cost, int Next)[] _entries = new (int, int, int)[1024];
    private int[] _firstEntry = new int[1024];
    private int _entryCount;
    private int _bucket;
    private int _lastBucket;

    /// <summary>No cost in the queue is below this.</summary>
    public int Floor => _bucket << BucketBits;

    public void Enqueue(int state, int cost)
    {
        int bucket = cost >> BucketBits;
        if (bucket >= _firstEntry.Length)
        {
            Array.Resize(ref _firstEntry, 2 * bucket);
        }

        if (++_entryCount == _entries.Length)
        {
            Array.Resize(ref _entries, 2 * _entryCount);
        }

        _entries[_entryCount] = (state, cost, _firstEntry[bucket]);
        _firstEntry[bucket] = _entryCount;
        _lastBucket = Math.Max(_lastBucket, bucket);
    }

    public bool TryDequeue(out int state, out int cost)
    {
        while (_firstEntry[_bucket] == 0 && _bucket < _lastBucket)
        {
            _bucket++;
        }

        int entry = _firstEntry[_bucket];
        (state, cost, _firstEntry[_bucket]) = _entries[entry];
        return entry != 0;
    }

    public void Clear()
    {
        Array.Clear(_firstEntry, 0, _lastBucket + 1);
        _entryCount = _bucket = _lastBucket = 0;
    }
}
