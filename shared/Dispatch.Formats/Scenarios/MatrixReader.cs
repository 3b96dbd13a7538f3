using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Formats.Json;

namespace Dispatch.Formats.Scenarios;

internal static class MatrixReader
{
    /// <summary>The cells row by row, or null if the matrix has a fault.</summary>
    public static T[]? Read<T>(JsonField field, int places, bool allowsExcess = false)
    {
        if (field.Value?.Matrix is not MatrixCells<T> matrix)
        {
            field.Fault($"must be a matrix of {places} rows of {places} numbers, not {field.Value?.KindName ?? "missing"}");
            return null;
        }

        string expected = $"it must have {places}: the vault, then each site";
        InputFault[] faults =
        [
            .. matrix.RowLengths.Count == places
                ? []
                : new[] { new InputFault("", $"has {Plural.Of(matrix.RowLengths.Count, "row")}; {expected}") },
            .. matrix.RowLengths.Index().Where(row => row.Item != places).Take(matrix.RowLengths.Count == places ? 20 : 1).Select(row =>
                new InputFault(
                    $"[{row.Index}]", row.Item < 0 ? "must be a list of numbers" : $"has {Plural.Of(row.Item, "entry")}; {expected}")),
            .. matrix.Faults,
            .. allowsExcess ? [] : matrix.Excesses,
        ];
        foreach (var fault in faults)
        {
            field.FaultWithin(fault.Place, fault.Cause);
        }

        return faults.Length == 0 && places <= Limits.Sites + 1 ? matrix.ToArray() : null;
    }
}
