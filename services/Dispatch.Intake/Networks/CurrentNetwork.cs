using Dispatch.Domain;
using Dispatch.Platform;

namespace Dispatch.Intake;

internal sealed class CurrentNetwork(Journal<Calendar> journal, NetworkStore networks)
{
    public async Task<(Calendar Calendar, Network Network)> OfAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        var calendar = await session.LoadAsync<Calendar>(vault, cancellation) ?? throw new RefusedException(IntakeRules.NoNetwork(vault));
        return (calendar, (await networks.GetAsync(calendar.Network.Network, cancellation)).Network);
    }
}
