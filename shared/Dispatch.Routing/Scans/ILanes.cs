namespace Dispatch.Routing.Scans;

/// <summary>As many floats as one register holds, so that one scan serves every width of vector.</summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract T Indices { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T All(float value);

    static abstract T Load(float* from);

    /// <summary>The values of a padded row of <paramref name="length"/> at the next <see cref="Count"/> indices.</summary>
    static abstract T Gather(float* row, int* indices, int length);

    /// <summary>The same for two rows at once.</summary>
    static abstract (T, T) Gather(float* row, float* otherRow, int* indices, int length);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T WhereLess(T a, T b, T then, T otherwise);

    static abstract bool AnyAtMost(T a, T b);

    void Store(float* into);

    float Least();
}
