using System.Text.Json;
using Dispatch.Platform.Storage;
using Microsoft.AspNetCore.Identity;
using Npgsql;

namespace Dispatch.WebConsole;

/// <summary>Where ASP.NET Core Identity keeps its users: one row each. All hashing and verifying is Identity's.</summary>
internal sealed class AccountStore(NpgsqlDataSource database)
    : IUserPasswordStore<Account>, IUserLockoutStore<Account>, IUserPasskeyStore<Account>
{
    private static readonly IdentityErrorDescriber Errors = new();

    public async Task<IdentityResult> CreateAsync(Account user, CancellationToken cancellationToken)
    {
        object? created = await database.ScalarAsync(
            "insert into shared.accounts values ($1, $2, nullif($3, ''), false, 0, $4::jsonb) on conflict do nothing returning id",
            [user.Id, user.NormalizedName, user.ProviderLogin ?? "", JsonSerializer.Serialize(user)], cancellationToken);
        return created is null ? IdentityResult.Failed(Errors.DuplicateUserName(user.Name)) : IdentityResult.Success;
    }

    public async Task<IdentityResult> UpdateAsync(Account user, CancellationToken cancellationToken)
    {
        user.Revision++;
        object? updated = await database.ScalarAsync(
            "update shared.accounts set revision = $2, credentials = $3::jsonb where id = $1 and revision = $2 - 1 returning id",
            [user.Id, user.Revision, JsonSerializer.Serialize(user)], cancellationToken);
        return updated is null ? IdentityResult.Failed(Errors.ConcurrencyFailure()) : IdentityResult.Success;
    }

    public async Task<IdentityResult> DeleteAsync(Account user, CancellationToken cancellationToken)
    {
        await database.ScalarAsync("delete from shared.accounts where id = $1", [user.Id], cancellationToken);
        return IdentityResult.Success;
    }

    public Task<Account?> FindByIdAsync(string userId, CancellationToken cancellationToken) =>
        FindAsync("id = $1", userId, cancellationToken);

    public Task<Account?> FindByNameAsync(string normalizedUserName, CancellationToken cancellationToken) =>
        FindAsync("name = $1", normalizedUserName, cancellationToken);

    public Task<Account?> FindByProviderLoginAsync(string login, CancellationToken cancellationToken) =>
        FindAsync("provider_login = $1", login, cancellationToken);

    public Task<Account?> FindByPasskeyIdAsync(byte[] credentialId, CancellationToken cancellationToken) =>
        FindAsync("credentials->'Passkeys' @> $1::jsonb", JsonSerializer.Serialize(new[] { new { Id = credentialId } }), cancellationToken);

    public Task<string> GetUserIdAsync(Account user, CancellationToken cancellationToken) => Task.FromResult(user.Id);

    public Task<string?> GetUserNameAsync(Account user, CancellationToken cancellationToken) => Task.FromResult<string?>(user.Name);

    public Task SetUserNameAsync(Account user, string? userName, CancellationToken cancellationToken)
    {
        user.Name = userName ?? "";
        return Task.CompletedTask;
    }

    public Task<string?> GetNormalizedUserNameAsync(Account user, CancellationToken cancellationToken) =>
        Task.FromResult<string?>(user.NormalizedName);

    public Task SetNormalizedUserNameAsync(Account user, string? normalizedName, CancellationToken cancellationToken)
    {
        user.NormalizedName = normalizedName ?? "";
        return Task.CompletedTask;
    }

    public Task<string?> GetPasswordHashAsync(Account user, CancellationToken cancellationToken) => Task.FromResult(user.PasswordHash);

    public Task<bool> HasPasswordAsync(Account user, CancellationToken cancellationToken) => Task.FromResult(user.PasswordHash is not null);

    public Task SetPasswordHashAsync(Account user, string? passwordHash, CancellationToken cancellationToken)
    {
        user.PasswordHash = passwordHash;
        return Task.CompletedTask;
    }

    public Task<DateTimeOffset?> GetLockoutEndDateAsync(Account user, CancellationToken cancellationToken) =>
        Task.FromResult(user.LockedUntil);

    public Task SetLockoutEndDateAsync(Account user, DateTimeOffset? lockoutEnd, CancellationToken cancellationToken)
    {
        user.LockedUntil = lockoutEnd;
        return Task.CompletedTask;
    }

    public Task<int> GetAccessFailedCountAsync(Account user, CancellationToken cancellationToken) => Task.FromResult(user.FailedAttempts);

    public Task<int> IncrementAccessFailedCountAsync(Account user, CancellationToken cancellationToken) =>
        Task.FromResult(++user.FailedAttempts);

    public Task ResetAccessFailedCountAsync(Account user, CancellationToken cancellationToken)
    {
        user.FailedAttempts = 0;
        return Task.CompletedTask;
    }

    public Task<bool> GetLockoutEnabledAsync(Account user, CancellationToken cancellationToken) => Task.FromResult(true);

    public Task SetLockoutEnabledAsync(Account user, bool enabled, CancellationToken cancellationToken) => Task.CompletedTask;

    public Task<IList<UserPasskeyInfo>> GetPasskeysAsync(Account user, CancellationToken cancellationToken) =>
        Task.FromResult<IList<UserPasskeyInfo>>([.. user.Passkeys.Select(key => key.Restore())]);

    public Task<UserPasskeyInfo?> FindPasskeyAsync(Account user, byte[] credentialId, CancellationToken cancellationToken) =>
        Task.FromResult(user.Passkeys.Find(key => key.Is(credentialId))?.Restore());

    public Task AddOrUpdatePasskeyAsync(Account user, UserPasskeyInfo passkey, CancellationToken cancellationToken)
    {
        user.Passkeys.RemoveAll(key => key.Is(passkey.CredentialId));
        user.Passkeys.Add(StoredPasskey.Of(passkey));
        return Task.CompletedTask;
    }

    public Task RemovePasskeyAsync(Account user, byte[] credentialId, CancellationToken cancellationToken)
    {
        user.Passkeys.RemoveAll(key => key.Is(credentialId));
        return Task.CompletedTask;
    }

    public void Dispose()
    {
    }

    private async Task<Account?> FindAsync(string condition, string value, CancellationToken cancellation) =>
        await database.ScalarAsync($"select credentials::text from shared.accounts where {condition}", [value], cancellation) is string json
            ? JsonSerializer.Deserialize<Account>(json)
            : null;
}
