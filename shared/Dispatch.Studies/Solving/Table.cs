namespace Dispatch.Studies.Solving;

/// <summary>Arrays filled from their indices.</summary>
internal static class Table
{
    public static T[] Of<T>(int count, Func<int, T> cell) => [.. Enumerable.Range(0, count).Select(cell)];

    public static T[][] Of<T>(int rows, int columns, Func<int, int, T> cell) => Of(rows, i => Of(columns, j => cell(i, j)));

    public static T[][][] Of<T>(int layers, int rows, int columns, Func<int, int, int, T> cell) =>
        Of(layers, i => Of(rows, columns, (j, k) => cell(i, j, k)));
}
