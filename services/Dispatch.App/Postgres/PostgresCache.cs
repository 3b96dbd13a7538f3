using System.ComponentModel;
using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;

namespace Dispatch.App.Postgres;

/// <summary>Copies of PostgreSQL for a machine that has none installed. Each is fetched once, and counts only when it is whole.</summary>
internal sealed class PostgresCache(string folder, IReadOnlyList<IPostgresSource> sources)
{
    // conda writes a copy's path into its files, so a finished copy is marked and not renamed.
    private const string Whole = "whole";

    public static PostgresCache OfThisUser => new(
        Path.Combine(UsersCache, "dispatch", "postgres"),
        OperatingSystem.IsWindows()
            ? []
            : [.. new IPostgresSource?[] { AptPostgres.Find(), CondaPostgres.Find() }.OfType<IPostgresSource>()]);

    /// <summary>The folder of programs of each whole copy.</summary>
    public IEnumerable<string> Binaries => Homes.Where(IsWhole).Select(home => Path.Combine(home, "bin"));

    // Root's server runs as another user, who cannot reach root's home.
    private static string UsersCache => Environment.IsPrivilegedProcess && OperatingSystem.IsLinux()
        ? "/var/cache"
        : Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);

    private string[] Homes => Directory.Exists(folder) ? Directory.GetDirectories(folder) : [];

    /// <param name="major">The version that made the existing database; null for a new one.</param>
    /// <returns>The folder of the programs.</returns>
    public async Task<string> FindOrFetchAsync(int? major, CancellationToken cancellation)
    {
        if (await PostgresBinaries.NewestAsync(Binaries, major) is { } cached)
        {
            return cached;
        }

        if (sources.Count == 0)
        {
            throw NotInstalled(major, []);
        }

        Directory.CreateDirectory(folder);
        using var alone = await FileLock.ExclusiveAsync(Path.Combine(folder, "fetch.lock"), cancellation);
        if (await PostgresBinaries.NewestAsync(Binaries, major) is { } fetchedMeanwhile)
        {
            return fetchedMeanwhile;
        }

        var failures = new List<string>();
        foreach (var source in sources)
        {
            await System.Console.Error.WriteLineAsync(
                $"No {Wanted(major)} is installed: fetching it with {source.Name}, once, into {folder}.");
            try
            {
                return await FetchAsync(source, major, cancellation);
            }
            catch (Exception failure) when (failure is ToolFailedException or Win32Exception)
            {
                cancellation.ThrowIfCancellationRequested();
                failures.Add($"\n{source.Name} could not fetch it: {failure.Message}");
            }
            finally
            {
                // Its scratch, a failed copy, and whatever a killed fetch left.
                foreach (string left in Homes.Where(home => !IsWhole(home)))
                {
                    Directory.Delete(left, recursive: true);
                }
            }
        }

        throw NotInstalled(major, failures);
    }

    private async Task<string> FetchAsync(IPostgresSource source, int? major, CancellationToken cancellation)
    {
        string home = Directory.CreateDirectory(Path.Combine(folder, $"{source.Name}-{Guid.NewGuid().ToString()[..8]}")).FullName;
        await source.FetchAsync(home, Directory.CreateDirectory(home + ".scratch").FullName, major, cancellation);

        // Whatever root's umask, its server's user must get in.
        await ChildProcess.RunAsync(["chmod", "-R", "a+rX", home], cancellation: cancellation);
        if (Environment.IsPrivilegedProcess)
        {
            await ChildProcess.RunAsync(["chmod", "a+rx", folder, Path.GetDirectoryName(folder)!], cancellation: cancellation);
        }

        string binaries = await PostgresBinaries.NewestAsync([Path.Combine(home, "bin")], major)
            ?? throw new ToolFailedException("The installed one is too old, or does not run on this machine.");
        await File.WriteAllBytesAsync(Path.Combine(home, Whole), [], cancellation);
        return binaries;
    }

    private static bool IsWhole(string home) => File.Exists(Path.Combine(home, Whole));

    private static string Wanted(int? major) => $"PostgreSQL {major}".TrimEnd();

    private static BadInputException NotInstalled(int? major, IEnumerable<string> failures)
    {
        string install = major switch
        {
            _ when OperatingSystem.IsMacOS() => $"brew install postgresql@{major ?? 18}",
            _ when OperatingSystem.IsWindows() => $"winget install PostgreSQL.PostgreSQL.{major ?? 18}",
            _ when ChildProcess.OnPath("dnf") is not null => $"sudo dnf install postgresql{major}-server",
            null => "sudo apt-get install postgresql",
            _ => $"sudo apt-get install postgresql-{major}",
        };
        return major is null
            ? new("PostgreSQL", $"none is installed. Run '{install}', or set ConnectionStrings__Postgres.{string.Concat(failures)}")
            : new("--data", $"its database was made by {Wanted(major)}, which is not installed. Run '{install}'.{string.Concat(failures)}");
    }
}
