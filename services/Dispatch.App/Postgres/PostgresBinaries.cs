using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Domain.Input;

namespace Dispatch.App.Postgres;

/// <summary>Finds the folder that holds <c>initdb</c> and <c>pg_ctl</c>.</summary>
internal static partial class PostgresBinaries
{
    private const int OldestMajor = 13;

    private static readonly string[] Parents = ["/usr/lib/postgresql", "/usr", "/opt/homebrew/opt", "/usr/local/opt"];

    /// <param name="major">The version that made the existing database, which no other can open; null for a new one.</param>
    public static async Task<string> FindAsync(int? major, CancellationToken cancellation) =>
        await NewestAsync(Installed(), major) ?? await PostgresCache.OfThisUser.FindOrFetchAsync(major, cancellation);

    /// <summary>Of these folders, the one with the newest server that runs and will do.</summary>
    public static async Task<string?> NewestAsync(IEnumerable<string> folders, int? major)
    {
        var servers = new List<(string Folder, int? Major)>();
        foreach (string folder in folders.Where(HoldsServer).Distinct())
        {
            servers.Add((folder, await MajorOfAsync(folder)));
        }

        return servers.Where(found => major is null ? found.Major >= OldestMajor : found.Major == major)
            .OrderByDescending(found => found.Major).Select(found => found.Folder).FirstOrDefault();
    }

    /// <summary>The oldest copy of a tool such as <c>pg_dump</c> that can work with a server of this version.</summary>
    public static async Task<string> FindClientAsync(string tool, int major) =>
        (await ClientsAsync(tool)).Where(copy => copy.Major >= major).Select(copy => copy.Program).FirstOrDefault()
        ?? throw new BadInputException(
            tool, $"version {major} or later is not installed. Install it (Debian: apt install postgresql-client-{major}).");

    public static async Task<string> FindNewestClientAsync(string tool) =>
        (await ClientsAsync(tool)).Select(copy => copy.Program).LastOrDefault()
        ?? throw new BadInputException(tool, "is not installed. Install it (Debian: apt install postgresql-client).");

    /// <returns>The copies that run, oldest first.</returns>
    private static async Task<IEnumerable<(string Program, int Major)>> ClientsAsync(string tool)
    {
        var found = new List<(string Program, int Major)>();
        var folders = Installed().Append(Path.GetDirectoryName(ChildProcess.OnPath(tool))).Concat(PostgresCache.OfThisUser.Binaries);
        foreach (string folder in folders.OfType<string>())
        {
            if (await MajorOfAsync(folder, tool) is { } major)
            {
                found.Add((Path.Combine(folder, tool), major));
            }
        }

        return found.OrderBy(copy => copy.Major);
    }

    // A removed installation can leave links and wrappers that no longer run.
    private static async Task<int?> MajorOfAsync(string folder, string tool = "pg_ctl")
    {
        try
        {
            string version = await ChildProcess.RunAsync([Path.Combine(folder, tool), "--version"]);
            return int.TryParse(MajorVersion().Match(version).Value, CultureInfo.InvariantCulture, out int major) ? major : null;
        }
        catch (Exception failure) when (failure is Win32Exception or ToolFailedException)
        {
            return null;
        }
    }

    private static IEnumerable<string> Installed()
    {
        if (ChildProcess.OnPath("pg_ctl") is { } onPath)
        {
            yield return Path.GetDirectoryName(File.ResolveLinkTarget(onPath, returnFinalTarget: true)?.FullName ?? onPath)!;
        }

        foreach (string folder in Parents.Where(Directory.Exists).SelectMany(Directory.EnumerateDirectories))
        {
            yield return Path.Combine(folder, "bin");
        }
    }

    private static bool HoldsServer(string folder) =>
        File.Exists(Path.Combine(folder, ChildProcess.Executable("initdb")))
        && File.Exists(Path.Combine(folder, ChildProcess.Executable("pg_ctl")));

    [GeneratedRegex(@"\d+")]
    private static partial Regex MajorVersion();
}
