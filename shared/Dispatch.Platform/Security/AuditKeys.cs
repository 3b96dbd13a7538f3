using System.Security.Cryptography;
using Dispatch.Platform.Hosting;

namespace Dispatch.Platform.Security;

/// <summary>The key pair that signs the heads of chains. It is not the tokens' key, so either can be kept or replaced alone.</summary>
internal sealed class AuditKeys(DataFolder data)
{
    private readonly KeyPair _pair = new(data, "audit");

    /// <summary>Null until something has been signed.</summary>
    public string? PublicFile => File.Exists(_pair.PublicFile) ? _pair.PublicFile : null;

    public static Task<ECDsa> ReadAsync(string file, CancellationToken cancellation) => KeyPair.ReadAsync(file, cancellation);

    /// <returns>Null where the folder holds only the public half.</returns>
    public Task<ECDsa?> PrivateAsync(CancellationToken cancellation) => _pair.PrivateAsync(cancellation);

    public Task CopyPublicAsync(DataFolder to, CancellationToken cancellation) => _pair.CopyPublicAsync(to, cancellation);
}
