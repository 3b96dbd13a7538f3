using Dispatch.Api.Reasons;
using Dispatch.Platform.Storage;
using Npgsql;

namespace Dispatch.WebConsole;

/// <summary>The one-time address at which the first administrator of an empty store is made.</summary>
internal sealed class FirstRun(NpgsqlDataSource database, Tickets tickets)
{
    private const string Purpose = "first-run";

    /// <returns>The address's path; null if the store is not empty.</returns>
    public async Task<string?> OfferAsync(CancellationToken cancellation) =>
        await HasPeopleAsync(cancellation) || await HasNetworkAsync(cancellation)
            ? null
            : $"/first-run/{await tickets.IssueAsync(Purpose, "", TimeSpan.FromDays(1), cancellation)}";

    public async Task RequireOpenAsync(string secret, CancellationToken cancellation)
    {
        if (!await tickets.IsValidAsync(Purpose, secret, cancellation) || await HasPeopleAsync(cancellation))
        {
            throw WhyNotAdmitted.FirstRunOver().Refused();
        }
    }

    /// <summary>Uses the address up. The account may then found a vault, at once or after signing in again.</summary>
    public async Task ClaimAsync(string secret, Account account, CancellationToken cancellation)
    {
        _ = await tickets.UseAsync(Purpose, secret, cancellation) ?? throw WhyNotAdmitted.FirstRunOver().Refused();
        await database.ScalarAsync("update shared.accounts set is_founder = true where id = $1", [account.Id], cancellation);
    }

    public async Task<bool> AwaitsVaultOfAsync(string account, CancellationToken cancellation) =>
        await database.ScalarAsync("select is_founder from shared.accounts where id = $1", [account], cancellation) is true
        && !await HasPeopleAsync(cancellation);

    // A vault that is run with tokens alone, as in release 1.0, has no people. Run apart, the gateway cannot read its events either.
    private async Task<bool> HasNetworkAsync(CancellationToken cancellation) =>
        await database.ScalarAsync("select exists (select from shared.blobs where is_network)", [], cancellation) is true;

    private async Task<bool> HasPeopleAsync(CancellationToken cancellation) =>
        await database.ScalarAsync("select exists (select from shared.members)", [], cancellation) is true;
}
