using Dispatch.Domain.Input;

namespace Dispatch.Sheets.Imports;

/// <summary>All of a file's entries, with what the user should know about how they were read.</summary>
/// <param name="Columns">By field, the header that it was read from.</param>
internal sealed record Imported<T>(
    IReadOnlyList<T> Items,
    IReadOnlyList<InputFault> Warnings,
    IReadOnlyDictionary<string, string> Columns,
    IReadOnlyList<string> IgnoredColumns)
{
    /// <summary>Every field that a column of such a file can hold.</summary>
    public IReadOnlyList<string> Fields { get; init; } = [];
}
