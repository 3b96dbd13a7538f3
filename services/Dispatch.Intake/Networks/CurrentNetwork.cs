using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Storage;
using Marten;

namespace Dispatch.Intake.Networks;

/// <param name="Setup">The network that the calendar names, with the history that it was given.</param>
internal sealed record VaultSetup(Calendar Calendar, Scenario Setup)
{
    public EarlierNetwork AsEarlier(bool isEdited) =>
        new(Setup.Network, isEdited, HasUploadedMap: Setup.Network.Streets is { } map && map.Hash == Calendar.Map.Uploaded);
}

internal sealed class CurrentNetwork(Journal<Calendar> journal, NetworkStore networks)
{
    /// <exception cref="RefusedException">The vault has no network yet.</exception>
    public static async Task<Calendar> CalendarAsync(IQuerySession session, string vault, CancellationToken cancellation) =>
        await session.LoadAsync<Calendar>(vault, cancellation) ?? throw new RefusedException(NetworkRules.NoNetwork(vault));

    public async Task<Money> MoneyAsync(string vault, CancellationToken cancellation) => (await OfAsync(vault, cancellation)).Network.Money;

    /// <returns>Null if the vault has no network yet.</returns>
    public async Task<VaultSetup?> FindAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        return await session.LoadAsync<Calendar>(vault, cancellation) is { } calendar
            ? new(calendar, await networks.GetAsync(calendar.Network.Network, cancellation))
            : null;
    }

    /// <exception cref="RefusedException">The vault has no network yet.</exception>
    public async Task<VaultSetup> SetupOfAsync(string vault, CancellationToken cancellation) =>
        await FindAsync(vault, cancellation) ?? throw new RefusedException(NetworkRules.NoNetwork(vault));

    public async Task<(Calendar Calendar, Network Network)> OfAsync(string vault, CancellationToken cancellation)
    {
        var (calendar, setup) = await SetupOfAsync(vault, cancellation);
        return (calendar, setup.Network);
    }
}
