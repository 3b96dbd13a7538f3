using Dispatch.Platform.Http;
using Marten;
using NodaTime;

namespace Dispatch.Intake.Closing;

/// <summary>A day's latest closing, by which a late or repeated message about an earlier one is known.</summary>
/// <param name="Id">The key of its day.</param>
/// <param name="Dropped">The day was cancelled.</param>
internal sealed record LatestClosing(string Id, int Closing, int Demands, IReadOnlyList<string> Editors, bool Dropped = false)
{
    public bool TakenBack { get; init; }

    /// <summary>How often the day has been reopened, as far as Intake has heard.</summary>
    public int Reopenings { get; init; }

    /// <summary>The hash of the network at the close; null if release 1.0 closed it.</summary>
    public string? Network { get; init; }

    public static LatestClosing? Fold(LatestClosing? latest, string id, object happened) => (latest, happened) switch
    {
        (_, DayClosed closed) => new(id, closed.Closing, closed.Demands.Count, closed.Editors)
        {
            Network = closed.Network,
            Reopenings = latest?.Reopenings ?? 0,
        },
        (not null, CloseTakenBack back) => latest with { TakenBack = true, Dropped = false, Reopenings = back.Reopenings },
        (not null, DayDropped dropped) => latest with { TakenBack = false, Dropped = true, Reopenings = dropped.Reopenings },
        _ => latest,
    };

    /// <summary>The last of the vault's other days whose close has not been taken back.</summary>
    public static async Task<LocalDate?> LastClosedBesidesAsync(IQuerySession session, DayPath day, CancellationToken cancellation)
    {
        const string Others =
            $"where {DayPath.KeyIsOfVault} and id <> ? and data->>'takenBack' is distinct from 'true' order by id desc limit 1";
        var found = await session.QueryAsync<LatestClosing>(Others, cancellation, day.Vault, day.Vault, day.Key);
        return found is [var last] ? DayPath.OfKey(last.Id).Date : null;
    }
}
