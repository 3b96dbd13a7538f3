using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using JasperFx.Events;
using Marten;
using NodaTime;

namespace Dispatch.Intake.Networks;

internal static class KnownVaults
{
    /// <summary>Decides as <see cref="Journal{TState}"/> does, but refuses a vault that has no network yet.</summary>
    public static Task<IReadOnlyList<IEvent>> DecideIfKnownAsync(
        this Journal<Calendar> journal, string vault, Origin origin, Func<Calendar, Instant, IDocumentSession, Task<Decision>> decide,
        CancellationToken cancellation) => journal.DecideAsync(
        vault, origin,
        async (calendar, now, session) => calendar is null ? NetworkRules.NoNetwork(vault) : await decide(calendar, now, session),
        cancellation);
}
