using Dispatch.Domain.Input;

namespace Dispatch.Platform.Hosting;

/// <summary>The folder given by <c>--data</c>: the token keys and, unless a server is named, the database.</summary>
internal sealed class DataFolder(string path)
{
    public string Root { get; } = Path.GetFullPath(path);

    internal string Postgres => Path.Combine(Root, "postgres");

    internal string Keys => Path.Combine(Root, "keys");

    /// <summary>Creates a folder that only its owner can enter.</summary>
    internal static string CreatePrivate(string folder)
    {
        try
        {
            const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            return (OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, OwnerOnly))
                .FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException("--data", $"cannot make the folder '{folder}': {failure.Message}");
        }
    }
}
