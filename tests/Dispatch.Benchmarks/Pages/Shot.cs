namespace Dispatch.Benchmarks;

/// <summary>A page to photograph.</summary>
/// <param name="Name">Begins the names of its files.</param>
/// <param name="Path">Where to start.</param>
/// <param name="Links">The selectors of the links to follow from there, one after another.</param>
internal sealed record Shot(string Name, string Path, params string[] Links)
{
    /// <summary>The selector of something that the page's script adds last.</summary>
    public string Ready { get; init; } = "body";
}
