using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Platform.Security;

/// <summary>
/// The installation's ES256 key pair, generated on first use. Only <see cref="IssueAsync"/> reads the private half, so a machine that
/// runs services needs just a copy of <c>keys/token-public.pem</c>.
/// </summary>
internal sealed class TokenKeys(DataFolder data)
{
    internal const string Issuer = "dispatch";

    private readonly KeyPair _pair = new(data, "token");

    public async Task<SecurityKey> PublicKeyAsync(CancellationToken cancellation) =>
        new ECDsaSecurityKey(await _pair.PublicAsync(cancellation));

    public Task CopyPublicAsync(DataFolder to, CancellationToken cancellation) => _pair.CopyPublicAsync(to, cancellation);

    /// <param name="expires">By the real clock, in a rehearsal too.</param>
    public async Task<string> IssueAsync(Caller caller, DateTimeOffset expires, CancellationToken cancellation)
    {
        var key = await _pair.PrivateAsync(cancellation)
            ?? throw new BadInputException("--data", "this folder holds only the public key. Make tokens where the private key is.");
        return new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(new SecurityTokenDescriptor
        {
            Issuer = Issuer,
            Audience = Issuer,
            IssuedAt = DateTime.UtcNow,
            Expires = expires.UtcDateTime,
            SigningCredentials = new SigningCredentials(new ECDsaSecurityKey(key), SecurityAlgorithms.EcdsaSha256),
            Claims = new Dictionary<string, object>
            {
                [JwtRegisteredClaimNames.Jti] = Guid.NewGuid().ToString("N"),
                [Caller.SubjectClaim] = caller.Subject,
                [Caller.RoleClaim] = caller.Role.Name(),
                [Caller.VaultClaim] = caller.Vault,
            },
        });
    }
}
