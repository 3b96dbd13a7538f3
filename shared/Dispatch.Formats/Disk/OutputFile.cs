using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Disk;

/// <summary>Writes results so that a crash or a full disk leaves the old file whole.</summary>
internal static class OutputFile
{
    /// <summary>Refuses a path that cannot be written. Call it before long work.</summary>
    /// <param name="inputs">The command's other files, which it must not write over.</param>
    public static void Check(string? path, IEnumerable<string>? inputs = null)
    {
        if (path is not null && !IsDevice(path))
        {
            if (path.Length > 0
                && inputs?.Any(input => input.Length > 0 && Path.GetFullPath(Target(input)) == Path.GetFullPath(Target(path))) == true)
            {
                throw new BadInputException(path, "is named twice in this command, and would be written over");
            }

            using var probe = CreateBeside(path);
            File.Delete(probe.Name);
        }
    }

    /// <param name="path">Null for standard output.</param>
    public static void Write(string? path, Action<Stream> write)
    {
        if (path is null || IsDevice(path))
        {
            using var direct = path is null ? Console.OpenStandardOutput() : new FileStream(path, FileMode.Create, FileAccess.Write);
            write(direct);
            return;
        }

        var draft = CreateBeside(path);
        try
        {
            using (draft)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(Target(path)))
                {
                    File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(draft);
                draft.Flush(flushToDisk: true);
            }

            File.Move(draft.Name, Target(path), overwrite: true);
        }
        finally
        {
            File.Delete(draft.Name);
        }
    }

    // A rename would replace a device or a pipe. They have no length, and an empty file has nothing to lose.
    private static bool IsDevice(string path) => path.Length > 0
        && (path.StartsWith("/dev/std", StringComparison.Ordinal) || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || new FileInfo(Target(path)) is { Exists: true, Length: 0 });

    private static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : path;

    private static FileStream CreateBeside(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new BadInputException(Quote.Of(path), "is not the name of a file to write");
        }

        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(Target(path)))!;
            return new FileStream(Path.Combine(folder, $".{Guid.NewGuid():N}.tmp"), FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(path, failure is DirectoryNotFoundException ? "its folder does not exist" : "cannot be written");
        }
    }
}
