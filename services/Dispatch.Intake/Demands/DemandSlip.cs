using Dispatch.Domain;
using Dispatch.Platform;
using Marten;

namespace Dispatch.Intake;

/// <summary>One site's demand for one day, and everyone who has had a hand in it.</summary>
/// <param name="Day">The key of its day.</param>
/// <param name="Demand">Null once withdrawn.</param>
internal sealed record DemandSlip(string Id, string Day, Demand? Demand, IReadOnlyList<string> Editors)
{
    public static string IdOf(DayPath day, string site) => $"{day.Key}/{site}";

    public static async Task<IReadOnlyList<DemandSlip>> OfDayAsync(IQuerySession session, DayPath day, CancellationToken cancellation)
    {
        string key = day.Key;
        var slips = await session.Query<DemandSlip>().Where(slip => slip.Day == key).ToListAsync(cancellation);
        return [.. slips.OrderBy(slip => slip.Id, StringComparer.Ordinal)];
    }
}

/// <summary>A day's latest closing, by which a late or repeated message about an earlier one is known.</summary>
/// <param name="Id">The key of its day.</param>
/// <param name="Dropped">The day was cancelled.</param>
internal sealed record LatestClosing(string Id, int Closing, int Demands, IReadOnlyList<string> Editors, bool Dropped = false);
