namespace Dispatch.App.Postgres;

/// <summary>conda-forge's PostgreSQL, through the user's own micromamba, mamba or conda.</summary>
internal sealed class CondaPostgres(string program) : IPostgresSource
{
    // Only the major version is pinned, so that a new cache gets its latest security fixes.
    private const int Major = 18;

    private static readonly string[] Programs = ["micromamba", "mamba", "conda"];

    public string Name => Path.GetFileName(program);

    public static CondaPostgres? Find() =>
        Programs.Select(ChildProcess.OnPath).OfType<string>().Select(program => new CondaPostgres(program)).FirstOrDefault();

    // Its packages are copied, and not linked to the user's own store, which root's server could not read and `clean` may empty.
    public Task FetchAsync(string home, string scratch, int? major, CancellationToken cancellation) => ChildProcess.RunAsync(
        [
            program, "create", "--yes", "--quiet", "--copy", "--prefix", home,
            "--override-channels", "--channel", "conda-forge", $"postgresql={major ?? Major}",
        ],
        scratch, new Dictionary<string, string?> { ["CONDA_PKGS_DIRS"] = scratch }, cancellation);
}
