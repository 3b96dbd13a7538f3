using System.Security.Cryptography;
using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Domain;
using NodaTime;

namespace Dispatch.Platform.Events;

/// <summary>Where a vault's chains ended at one moment. Kept outside the database, it shows a cut tail or a rewritten chain.</summary>
/// <param name="Key">The signer's public key, in base 64. It says which key signed, and is no reason to trust it.</param>
/// <param name="Signature">ECDSA with SHA-256, in base 64, over the canonical form of <c>{at, heads, vault}</c>.</param>
internal sealed record SignedHead(string Vault, Instant At, IReadOnlyList<StreamHead> Heads, string? Key = null, string? Signature = null)
{
    public SignedHead SignedWith(ECDsa? key) => key is null ? this : this with
    {
        Key = Convert.ToBase64String(key.ExportSubjectPublicKeyInfo()),
        Signature = Convert.ToBase64String(key.SignData(Statement(), HashAlgorithmName.SHA256)),
    };

    /// <param name="trusted">Null to hold the signature only against the key that comes with it.</param>
    /// <returns>What is wrong with the signature; null if nothing is.</returns>
    public string? SignatureFault(ECDsa? trusted)
    {
        if (Signature is null)
        {
            return trusted is null ? null : "The head is not signed.";
        }

        try
        {
            using var own = ECDsa.Create();
            own.ImportSubjectPublicKeyInfo(Convert.FromBase64String(Key ?? ""), out _);
            return (trusted ?? own).VerifyData(Statement(), Convert.FromBase64String(Signature), HashAlgorithmName.SHA256)
                ? null
                : "The head was changed, or signed with another key.";
        }
        catch (Exception failure) when (failure is FormatException or CryptographicException)
        {
            return "The head's signature is malformed.";
        }
    }

    private byte[] Statement() => CanonicalJson.Of(JsonSerializer.SerializeToElement(new { At, Heads, Vault }, DomainJson.Options));
}
