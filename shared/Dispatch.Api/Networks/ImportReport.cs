using Dispatch.Domain;

namespace Dispatch.Api;

/// <summary>What an upload did, or in a preview would do.</summary>
/// <param name="Removed">The ids that the network had and the file lacks.</param>
/// <param name="Columns">By field, the header that it was read from.</param>
/// <param name="Items">What was read, in the scenario's form.</param>
internal sealed record ImportReport(
    bool Stored,
    int Added,
    int Changed,
    int Unchanged,
    IReadOnlyList<string> Removed,
    IReadOnlyDictionary<string, string> Columns,
    IReadOnlyList<string> IgnoredColumns,
    IReadOnlyList<InputFault> Warnings,
    IReadOnlyList<object> Items);
