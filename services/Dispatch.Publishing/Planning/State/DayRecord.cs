using Dispatch.Platform.Http;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.State;
using Marten;

namespace Dispatch.Publishing.Planning.State;

/// <summary>One day, finished or not, without the parts that crews' reports change. <see cref="LoadAsync"/> gives the whole.</summary>
/// <param name="Id">The key of its day.</param>
/// <param name="State">It has no trips and no leftovers, unless release 1.0 stored it.</param>
/// <param name="DueUnixMilliseconds">Its next deadline that is no trip's. One query finds the days that have something due.</param>
internal sealed record DayRecord(string Id, DayState State, long? DueUnixMilliseconds)
{
    public static async Task<DayState?> LoadAsync(IQuerySession session, DayPath day, CancellationToken cancellation) =>
        (await LoadManyAsync(session, [day], cancellation)).SingleOrDefault();

    /// <summary>Those of these days that have been closed, in no order.</summary>
    public static async Task<IReadOnlyList<DayState>> LoadManyAsync(
        IQuerySession session, IEnumerable<DayPath> days, CancellationToken cancellation) =>
        [.. (await DayRecords.LoadAsync(session, [.. days.Select(day => day.Key)], cancellation)).Select(records => records.Join())];
}

/// <param name="Place">Among its day's trips, from 0. A trip keeps it for as long as the day is published.</param>
/// <param name="DueUnixMilliseconds">When its release or its next alert is due.</param>
internal sealed record TripRecord(string Id, string DayKey, int Place, TripLog Log, long? DueUnixMilliseconds);

/// <param name="Id">The key of its day.</param>
internal sealed record LeftoverRecord(string Id, LeftoversOffered Offered);
