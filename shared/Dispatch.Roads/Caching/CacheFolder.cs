using System.Security.Cryptography;

namespace Dispatch.Roads.Caching;

/// <summary>Files named by a key. One that is missing, damaged or cannot be written only costs the time to compute it again.</summary>
internal sealed class CacheFolder(string? folder)
{
    private const int MostFiles = 16;
    private const string Extension = ".roadcache";

    public static string? OfUser()
    {
        string home = Environment.GetFolderPath(
            OperatingSystem.IsWindows() ? Environment.SpecialFolder.LocalApplicationData : Environment.SpecialFolder.UserProfile);
        string? caches = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen ? chosen
            : home.Length == 0 ? null
            : OperatingSystem.IsWindows() ? home : Path.Combine(home, ".cache");
        return caches is null ? null : Path.Combine(caches, "dispatch", "roads");
    }

    public T GetOrAdd<T>(byte[] key, Func<T> compute, Action<T, Stream> write, Func<Stream, T> read)
    {
        if (folder is null)
        {
            return compute();
        }

        string path = Path.Combine(folder, Convert.ToHexStringLower(key) + Extension);
        try
        {
            using var file = File.OpenRead(path);
            byte[] checksum = new byte[SHA256.HashSizeInBytes];
            file.ReadExactly(checksum);
            if (SHA256.HashData(file).SequenceEqual(checksum))
            {
                file.Position = checksum.Length;
                return read(file);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Not cached.
        }

        var value = compute();
        try
        {
            Store(Directory.CreateDirectory(folder), path, file => write(value, file));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A full or read-only disk must not stop a plan.
        }

        return value;
    }

    private static void Store(DirectoryInfo folder, string path, Action<Stream> write)
    {
        // A draft has the same extension, so one left by a crash is pruned in its turn.
        string draft = Path.Combine(folder.FullName, Guid.NewGuid() + Extension);
        using (var file = File.Create(draft))
        {
            file.Position = SHA256.HashSizeInBytes;
            write(file);
            file.Position = SHA256.HashSizeInBytes;
            byte[] checksum = SHA256.HashData(file);
            file.Position = 0;
            file.Write(checksum);
        }

        File.Move(draft, path, overwrite: true);
        foreach (var old in folder.GetFiles("*" + Extension).OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostFiles))
        {
            old.Delete();
        }
    }
}
