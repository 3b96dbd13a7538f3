using System.Security.Cryptography;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Platform;

/// <summary>
/// The installation's ES256 key pair, generated on first use. Only <see cref="IssueAsync"/> reads the private half, so a machine that
/// runs services needs just a copy of <c>keys/token-public.pem</c>.
/// </summary>
public sealed class TokenKeys(DataFolder data)
{
    internal const string Issuer = "dispatch";

    private string PrivateFile => Path.Combine(data.Keys, "token-private.pem");

    private string PublicFile => Path.Combine(data.Keys, "token-public.pem");

    public async Task<SecurityKey> PublicKeyAsync(CancellationToken cancellation)
    {
        await CreateIfMissingAsync(cancellation);
        return await ReadAsync(PublicFile, cancellation);
    }

    /// <param name="expires">By the real clock, in a rehearsal too.</param>
    public async Task<string> IssueAsync(Caller caller, DateTimeOffset expires, CancellationToken cancellation)
    {
        await CreateIfMissingAsync(cancellation);
        if (!File.Exists(PrivateFile))
        {
            throw new Domain.BadInputException("--data", "this folder holds only the public key. Make tokens where the private key is.");
        }

        return new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(new SecurityTokenDescriptor
        {
            Issuer = Issuer,
            Audience = Issuer,
            IssuedAt = DateTime.UtcNow,
            Expires = expires.UtcDateTime,
            SigningCredentials = new SigningCredentials(await ReadAsync(PrivateFile, cancellation), SecurityAlgorithms.EcdsaSha256),
            Claims = new Dictionary<string, object>
            {
                [JwtRegisteredClaimNames.Jti] = Guid.NewGuid().ToString("N"),
                [Caller.SubjectClaim] = caller.Subject,
                [Caller.RoleClaim] = caller.Role.Name(),
                [Caller.VaultClaim] = caller.Vault,
            },
        });
    }

    private static async Task<SecurityKey> ReadAsync(string file, CancellationToken cancellation)
    {
        var key = ECDsa.Create();
        key.ImportFromPem(await File.ReadAllTextAsync(file, cancellation));
        return new ECDsaSecurityKey(key);
    }

    // The public half appears last and whole, so whoever sees it sees a finished pair.
    private async Task CreateIfMissingAsync(CancellationToken cancellation)
    {
        if (File.Exists(PublicFile))
        {
            return;
        }

        using var alone = await FileLock.ExclusiveAsync(Path.Combine(DataFolder.CreatePrivate(data.Keys), "create.lock"), cancellation);
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        if (File.Exists(PrivateFile))
        {
            key.ImportFromPem(await File.ReadAllTextAsync(PrivateFile, cancellation));
        }
        else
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
