using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using Marten;
using NodaTime;

namespace Dispatch.Publishing.Operations;

/// <summary>All that a decision on a published day may look at.</summary>
internal sealed record OperationsContext(PublishedDay Day, Network Network, VaultBook Book, Instant Now, IQuerySession Session)
{
    /// <summary>All that the day's legs may name, in any version.</summary>
    public IReadOnlyList<StreetPath> Paths { get; init; } = [];

    /// <summary>The day's rules, against the days before it as they are known now.</summary>
    public async Task<PlanningDay> PlanningDayAsync(CancellationToken cancellation)
    {
        var watched = await WatchedDays.LoadAsync(Book, Session, cancellation);
        return new PlanningDay(Network, Day.Date, Day.State.Closed.Demands, watched.Before(Day.Date)).With(Paths);
    }

    /// <summary>The moment after this news.</summary>
    public OperationsContext After(Decision news) => this with
    {
        Day = Day.After(news.Events),
        Network = Network.With([.. news.Events.OfType<VanAdded>().Select(added => added.Van)]),
    };

    /// <summary>For the draws of the day's next version. Once the secret is revealed, any will do: the day takes no more changes.</summary>
    public async Task<string> SeedAsync(CancellationToken cancellation)
    {
        var kept = await Session.LoadAsync<DrawSecret>(Day.State.Drawn!.Planning, cancellation);
        return Draw.SeedOfChange(kept?.Secret ?? Draw.NewSecret(), Day.State.Version + 1);
    }
}
