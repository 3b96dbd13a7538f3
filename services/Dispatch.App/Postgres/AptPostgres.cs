using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.App.Postgres;

/// <summary>
/// The distribution's own PostgreSQL. apt downloads it from the machine's sources and checks its signatures, with lists of its own,
/// and it is only unpacked: no package's script runs, and the machine's packages stay as they were.
/// </summary>
internal sealed partial class AptPostgres : IPostgresSource
{
    public string Name => "apt";

    public static AptPostgres? Find() => ChildProcess.OnPath("apt-get") is null ? null : new();

    public async Task FetchAsync(string home, string scratch, int? major, CancellationToken cancellation)
    {
        string settings = await ConfigureAsync(scratch, cancellation);
        Task<string> Run(string tool, params string[] arguments) =>
            ChildProcess.RunAsync([tool, "--config-file", settings, .. arguments], scratch, cancellation: cancellation);

        // One dead source fails an update, though PostgreSQL may be in another.
        string unreached = "";
        try
        {
            await Run("apt-get", "update");
        }
        catch (ToolFailedException failure)
        {
            unreached = $"\n{failure.Message}";
        }

        try
        {
            major ??= UsualMajor(await Run("apt-cache", "depends", "postgresql"));
            string[] programs = [$"postgresql-{major}", $"postgresql-client-{major}"];
            string plan = await Run("apt-get", ["install", "--simulate", "--no-install-recommends", .. programs]);
            await Run("apt-get", ["download", .. programs, .. Libraries(plan)]);
        }
        catch (ToolFailedException failure)
        {
            throw new ToolFailedException(failure.Message + unreached);
        }

        foreach (string package in Directory.GetFiles(scratch, "*.deb"))
        {
            await ChildProcess.RunAsync(["dpkg-deb", "--extract", package, Path.Combine(home, "root")], cancellation: cancellation);
        }

        await WriteLaunchersAsync(home, $"usr/lib/postgresql/{major}/bin", cancellation);
    }

    /// <summary>
    /// The libraries that apt would add. One that it would only upgrade stays the machine's, since a second C library cannot load,
    /// but the clients need the libpq of their own release.
    /// </summary>
    internal static IEnumerable<string> Libraries(string plan) =>
        NewLibrary().Matches(plan).Select(line => line.Groups[1].Value).Append("libpq5").Distinct();

    private static int UsualMajor(string depends) => Server().Match(depends) is { Success: true } server
        ? int.Parse(server.Groups[1].Value, CultureInfo.InvariantCulture)
        : throw new ToolFailedException("Its sources have no PostgreSQL.");

    // The machine's hooks tend the machine's own lists and archives, and expect root.
    private static async Task<string> ConfigureAsync(string scratch, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path.Combine(scratch, "lists", "partial"));
        Directory.CreateDirectory(Path.Combine(scratch, "cache", "archives", "partial"));
        string settings = Path.Combine(scratch, "apt.conf");
        await File.WriteAllTextAsync(settings, $"""
            #clear APT::Update;
            #clear Acquire::IndexTargets::deb::DEP-11;
            Dir::State::Lists "{scratch}/lists";
            Dir::Cache "{scratch}/cache";
            Acquire::Languages "none";
            APT::Update::Error-Mode "any";
            APT::Get::AllowUnauthenticated "false";

            """, cancellation);
        return settings;
    }

    // PostgreSQL finds its own files from wherever it lies, but the loader must be told of the libraries.
    private static async Task WriteLaunchersAsync(string home, string programs, CancellationToken cancellation)
    {
        string root = Path.Combine(home, "root"), bin = Directory.CreateDirectory(Path.Combine(home, "bin")).FullName;
        var libraries = Directory.GetFiles(root, "lib*.so.*", SearchOption.AllDirectories)
            .Select(library => $"$root/{Path.GetRelativePath(root, Path.GetDirectoryName(library)!)}").Distinct();
        foreach (string name in Directory.GetFiles(Path.Combine(root, programs)).Select(program => Path.GetFileName(program)))
        {
            await File.WriteAllTextAsync(Path.Combine(bin, name), $$"""
                #!/bin/sh
                root=${0%/*}/../root
                LD_LIBRARY_PATH="{{string.Join(':', libraries)}}" exec "$root/{{programs}}/{{name}}" "$@"

                """, cancellation);
        }

        await ChildProcess.RunAsync(["chmod", "-R", "u+x", bin], cancellation: cancellation);
    }

    [GeneratedRegex(@"Depends: postgresql-(\d+)$", RegexOptions.Multiline)]
    private static partial Regex Server();

    [GeneratedRegex(@"^Inst (lib\S+) \(", RegexOptions.Multiline)]
    private static partial Regex NewLibrary();
}
