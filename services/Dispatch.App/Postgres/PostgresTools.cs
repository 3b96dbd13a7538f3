using Dispatch.Domain.Input;

namespace Dispatch.App.Postgres;

/// <summary>Runs PostgreSQL's tools on one private folder, as a user that the server accepts.</summary>
internal sealed class PostgresTools(string binaries, string folder)
{
    // The server refuses to run as root, and another user may be unable to pass the folder's parents (root's home is 0700).
    // So root opens the folder and the server inherits the descriptor: it reaches that one folder and gains no other right.
    private const string AsFolderOwner = """
        set -e
        exec 9<"$1"; shift
        if [ "$(stat -L -c %u /proc/self/fd/9)" = 0 ]; then
          owner=nobody; id postgres >/dev/null 2>&1 && owner=postgres
          chown -R "$(id -u $owner):$(id -g $owner)" /proc/self/fd/9/
        fi
        exec setpriv --reuid="$(stat -L -c %u /proc/self/fd/9)" --regid="$(stat -L -c %g /proc/self/fd/9)" --clear-groups "$@"
        """;

    private static bool IsRoot => Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows();

    /// <summary>The path by which the tools reach an entry of the folder.</summary>
    public string PathOf(string entry) => Path.Combine(IsRoot ? "/proc/self/fd/9" : folder, entry);

    public Task RunAsync(string tool, params string[] arguments)
    {
        if (IsRoot && ChildProcess.OnPath("setpriv") is null)
        {
            throw new BadInputException("PostgreSQL", "as root it needs 'setpriv' (util-linux). Install that, or run as another user.");
        }

        string[] command = [Path.Combine(binaries, tool), .. arguments];
        return ChildProcess.RunAsync(IsRoot ? ["/bin/sh", "-c", AsFolderOwner, "sh", folder, .. command] : command);
    }
}
