using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Storage;
using Marten;

namespace Dispatch.Intake.Networks;

internal sealed class CurrentNetwork(Journal<Calendar> journal, NetworkStore networks)
{
    /// <exception cref="RefusedException">The vault has no network yet.</exception>
    public static async Task<Calendar> CalendarAsync(IQuerySession session, string vault, CancellationToken cancellation) =>
        await session.LoadAsync<Calendar>(vault, cancellation) ?? throw new RefusedException(NetworkRules.NoNetwork(vault));

    public async Task<Money> MoneyAsync(string vault, CancellationToken cancellation) => (await OfAsync(vault, cancellation)).Network.Money;

    public async Task<(Calendar Calendar, Network Network)> OfAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        var calendar = await CalendarAsync(session, vault, cancellation);
        var setup = await networks.GetAsync(calendar.Network.Network, cancellation);
        return (calendar, setup.Network);
    }
}
