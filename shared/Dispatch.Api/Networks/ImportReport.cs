using Dispatch.Api.Demands;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Networks;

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
    IReadOnlyList<object> Items)
{
    /// <summary>Of all that the file replaces. Send a preview's as <c>If-Match</c> to store only what it showed.</summary>
    public string Version { get; init; } = "";

    /// <summary>Every field that a column of such a file can hold.</summary>
    public IReadOnlyList<string> Fields { get; init; } = [];

    /// <summary>The ids that were known, and that the file gives other values.</summary>
    public IReadOnlyList<string> ChangedIds { get; init; } = [];

    /// <summary>The demands that the file changes, as they were before.</summary>
    public IReadOnlyList<ReplacedDemand> Replaced { get; init; } = [];

    /// <summary>What deserves a second look in the demands or the network that result.</summary>
    public IReadOnlyList<Reason> Flags { get; init; } = [];
}

internal sealed record ReplacedDemand(LocalDate Date, DemandSource Source, Demand Demand);
