namespace Dispatch.Formats.Cells;

/// <summary>Which of two conventions a file follows: point or comma, day or month first, minutes or decimal hours.</summary>
internal enum Convention
{
    First,
    Second,
}

/// <summary>What a cell means under each of two conventions; null where it makes no sense.</summary>
internal readonly record struct Readings<T>(T? First, T? Second)
    where T : struct
{
    public bool IsAmbiguous => First is { } first && Second is { } second && !first.Equals(second);

    /// <summary>The convention that this cell proves, by making sense under no other.</summary>
    public Convention? Proves => First is null == Second is null ? null : First is null ? Convention.Second : Convention.First;

    public T? Under(Convention convention) => convention == Convention.First ? First : Second;
}

internal static class Readings
{
    public static Readings<T> Either<T>(T? value)
        where T : struct => new(value, value);

    /// <summary>The convention that some cells prove and none contradicts.</summary>
    public static Convention? Settle<T>(IEnumerable<Readings<T>> column)
        where T : struct =>
            column.Select(cell => cell.Proves).Where(proof => proof is not null).Distinct().Take(2).ToList() is [var only] ? only : null;
}
