namespace Dispatch.App.Postgres;

/// <summary>A package manager that can bring PostgreSQL to a machine that has none, without root.</summary>
internal interface IPostgresSource
{
    string Name { get; }

    /// <summary>Fills the empty folder <paramref name="home"/>, which will not move, so that its <c>bin</c> holds the programs.</summary>
    /// <param name="scratch">An empty folder, deleted afterwards.</param>
    /// <param name="major">Null leaves the version to the source.</param>
    /// <exception cref="ToolFailedException">It has no such version, or cannot be reached.</exception>
    Task FetchAsync(string home, string scratch, int? major, CancellationToken cancellation);
}
