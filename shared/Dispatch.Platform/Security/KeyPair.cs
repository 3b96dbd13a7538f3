using System.Security.Cryptography;
using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;

namespace Dispatch.Platform.Security;

/// <summary>A P-256 key pair under <c>keys/</c>, generated on first use. A folder may hold the public half alone.</summary>
internal sealed class KeyPair(DataFolder data, string name)
{
    public string PrivateFile => Path.Combine(data.Keys, $"{name}-private.pem");

    public string PublicFile => Path.Combine(data.Keys, $"{name}-public.pem");

    public static async Task<ECDsa> ReadAsync(string file, CancellationToken cancellation)
    {
        try
        {
            var key = ECDsa.Create();
            key.ImportFromPem(await File.ReadAllTextAsync(file, cancellation));
            return key;
        }
        catch (Exception failure)
            when (failure is ArgumentException or CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(file, "cannot be read as an elliptic-curve key in PEM form");
        }
    }

    /// <returns>Null where the folder holds only the public half.</returns>
    public async Task<ECDsa?> PrivateAsync(CancellationToken cancellation)
    {
        await CreateIfMissingAsync(cancellation);
        return File.Exists(PrivateFile) ? await ReadAsync(PrivateFile, cancellation) : null;
    }

    public async Task<ECDsa> PublicAsync(CancellationToken cancellation)
    {
        await CreateIfMissingAsync(cancellation);
        return await ReadAsync(PublicFile, cancellation);
    }

    public async Task CopyPublicAsync(DataFolder to, CancellationToken cancellation)
    {
        await CreateIfMissingAsync(cancellation);
        Directory.CreateDirectory(to.Keys);
        File.Copy(PublicFile, new KeyPair(to, name).PublicFile, overwrite: true);
    }

    // The public half appears last and whole, so whoever sees it sees a finished pair.
    private async Task CreateIfMissingAsync(CancellationToken cancellation)
    {
        if (File.Exists(PublicFile))
        {
            return;
        }

        using var alone = await FileLock.ExclusiveAsync(Path.Combine(DataFolder.CreatePrivate(data.Keys), "create.lock"), cancellation);
        using var key = File.Exists(PrivateFile) ? await ReadAsync(PrivateFile, cancellation) : ECDsa.Create(ECCurve.NamedCurves.nistP256);
        if (!File.Exists(PrivateFile))
        {
            Write(PrivateFile, key.ExportPkcs8PrivateKeyPem());
        }

        Write(PublicFile, key.ExportSubjectPublicKeyInfoPem());
    }

    private static void Write(string file, string pem)
    {
        File.WriteAllText(file + ".new", pem);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file + ".new", UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        File.Move(file + ".new", file, overwrite: true);
    }
}
