namespace Dispatch.Platform.Hosting;

/// <summary>Locks between processes. The system drops them when their holder dies, so none is ever left behind.</summary>
internal static class FileLock
{
    public static IDisposable Shared(string path) => Open(path, FileShare.ReadWrite);

    public static IDisposable? TryExclusive(string path)
    {
        try
        {
            return Open(path, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    public static async Task<IDisposable> ExclusiveAsync(string path, CancellationToken cancellation)
    {
        while (true)
        {
            if (TryExclusive(path) is { } held)
            {
                return held;
            }

            await Task.Delay(50, cancellation);
        }
    }

    private static FileStream Open(string path, FileShare share) => new(path, FileMode.OpenOrCreate, FileAccess.Read, share);
}
