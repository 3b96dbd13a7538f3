using Microsoft.AspNetCore.Identity;

namespace Dispatch.WebConsole;

/// <summary>A way to sign in. It gives no access by itself: a vault's roster names the accounts that are its people.</summary>
internal sealed class Account
{
    public string Id { get; init; } = Guid.NewGuid().ToString("N");

    /// <summary>The sign-in name, as it was typed.</summary>
    public required string Name { get; set; }

    public string NormalizedName { get; set; } = "";

    /// <summary>The issuer and subject, for someone whom the bank's own provider signs in.</summary>
    public string? ProviderLogin { get; init; }

    public string? PasswordHash { get; set; }

    public List<StoredPasskey> Passkeys { get; init; } = [];

    public int FailedAttempts { get; set; }

    public DateTimeOffset? LockedUntil { get; set; }

    /// <summary>Counts the changes, so that one made from an outdated copy is refused.</summary>
    public int Revision { get; set; }
}

internal sealed record StoredPasskey(
    byte[] Id, byte[] PublicKey, DateTimeOffset CreatedAt, uint SignCount, string[]? Transports, bool IsUserVerified, bool IsBackupEligible,
    bool IsBackedUp, byte[] Attestation, byte[] ClientData)
{
    public static StoredPasskey Of(UserPasskeyInfo key) => new(
        key.CredentialId, key.PublicKey, key.CreatedAt, key.SignCount, key.Transports, key.IsUserVerified, key.IsBackupEligible,
        key.IsBackedUp, key.AttestationObject, key.ClientDataJson);

    public UserPasskeyInfo Restore() =>
        new(Id, PublicKey, CreatedAt, SignCount, Transports, IsUserVerified, IsBackupEligible, IsBackedUp, Attestation, ClientData);

    public bool Is(byte[] id) => Id.AsSpan().SequenceEqual(id);
}
