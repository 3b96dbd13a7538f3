using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;

namespace Dispatch.Formats.Json;

/// <summary>Takes a square matrix's tokens as they stream by. At 5,000 sites there are 25 million, too many for a tree.</summary>
internal abstract class MatrixCells
{
    private const int MostFaults = 20;

    private int _depth = 1;

    /// <summary>Each fault's place is relative to the matrix, such as <c>[3][7]</c>.</summary>
    public List<InputFault> Faults { get; } = [];

    /// <summary>The cells that are sound but for their size.</summary>
    public List<InputFault> Excesses { get; } = [];

    public List<int> RowLengths { get; } = [];

    protected abstract string Expected { get; }

    /// <summary>Takes the next token after the opening bracket; false at the closing one.</summary>
    public bool Take(ref Utf8JsonReader reader)
    {
        var token = reader.TokenType;
        if (token is JsonTokenType.EndArray or JsonTokenType.EndObject)
        {
            return --_depth > 0;
        }

        if (_depth == 2 && RowLengths[^1] >= 0)
        {
            int column = RowLengths[^1]++;
            if (Add(ref reader) is { Count: < MostFaults } faults)
            {
                faults.Add(new($"[{RowLengths.Count - 1}][{column}]", $"must be {Expected}, not {JsonTreeBuilder.ValueAt(ref reader)}"));
            }
        }
        else if (_depth == 1)
        {
            RowLengths.Add(token == JsonTokenType.StartArray ? 0 : -1);
        }

        _depth += token is JsonTokenType.StartArray or JsonTokenType.StartObject ? 1 : 0;
        return true;
    }

    /// <returns>Null for a sound cell; otherwise <see cref="Faults"/> or <see cref="Excesses"/>.</returns>
    protected abstract List<InputFault>? Add(ref Utf8JsonReader reader);
}

internal abstract class MatrixCells<T> : MatrixCells
{
    private const int RowsBeforeFullSize = 64;

    private T[] _cells = new T[16];
    private int _count;

    public T[] ToArray()
    {
        Array.Resize(ref _cells, _count);
        return _cells;
    }

    protected void Add(T cell)
    {
        if (_count == _cells.Length)
        {
            // The first row tells the full size. Going straight to it, once the input has shown that it is that large, saves a copy.
            int side = Math.Min(RowLengths[0], Limits.Sites + 1);
            int room = RowLengths.Count > RowsBeforeFullSize ? side * side : Math.Min(2 * _count, (Limits.Sites + 1) * (Limits.Sites + 1));
            if (room <= _count)
            {
                return; // Not square, or too large: its shape is refused later.
            }

            Array.Resize(ref _cells, room);
        }

        _cells[_count++] = cell;
    }
}
