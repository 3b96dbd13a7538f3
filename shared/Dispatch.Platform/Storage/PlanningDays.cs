using Dispatch.Contracts;
using Dispatch.Domain.Days;
using Dispatch.Platform.Hosting;
using Microsoft.Extensions.Caching.Memory;

namespace Dispatch.Platform.Storage;

/// <summary>
/// The days that this process is planning. A round that finds its day still here also finds its search or its programme warm.
/// </summary>
internal sealed class PlanningDays(BlobStore blobs, NetworkStore networks) : IDisposable
{
    private const int MostDays = 64;

    private readonly MemoryCache _cache = new(new MemoryCacheOptions { SizeLimit = MostDays });

    /// <summary>Runs long work on the day, on a thread of its own.</summary>
    /// <param name="user">Each user has a copy of the day to itself, because what is kept warm on it is for one thread at a time.</param>
    public async Task<T> WorkOnAsync<T>(PlanningRun run, string user, Func<PlanningDay, T> work, CancellationToken cancellation)
    {
        var day = (await _cache.GetOrCreateAsync((run, user), async entry =>
        {
            entry.SetSize(1).SetSlidingExpiration(TimeSpan.FromMinutes(2));
            var brief = await blobs.GetAsync<DayBrief>(run.Brief, cancellation);
            var network = (await networks.GetAsync(brief.Network, cancellation)).Network;
            return brief.DayOn(network);
        }))!;

        return await OwnThread.RunAsync(() =>
        {
            lock (day)
            {
                return work(day);
            }
        }, cancellation);
    }

    public void Dispose() => _cache.Dispose();
}
