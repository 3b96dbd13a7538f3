using Dispatch.Domain.Input;

namespace Dispatch.Formats.Disk;

internal static class InputFile
{
    /// <summary>Opens a file that the user named, even while a spreadsheet program has it open. Failing to is bad input.</summary>
    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(path.Length == 0 ? "''" : path, failure switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                _ when Directory.Exists(path) => "is a folder, not a file",
                _ => $"cannot be read: {failure.Message}",
            });
        }
    }

    /// <summary>Runs a reader, and puts the file's name before each fault's place, for commands that read several files.</summary>
    public static T Naming<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (BadInputException bad)
        {
            throw new BadInputException([.. bad.Faults.Select(fault =>
                fault.Place.StartsWith(path, StringComparison.Ordinal) ? fault : fault with { Place = $"{path}, {fault.Place}" })]);
        }
    }
}
