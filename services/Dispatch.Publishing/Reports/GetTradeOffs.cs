using Dispatch.Api;
using Dispatch.Contracts;
using Dispatch.Platform;
using MediatR;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Hosting;

namespace Dispatch.Publishing;

internal sealed record GetTradeOffs(DayPath Day) : IRequest<TradeOffs>
{
    internal sealed class Handler(DrawnDays days, StudiedDraws studied, ITradeOffStudy study, IHostApplicationLifetime lifetime)
        : IRequestHandler<GetTradeOffs, TradeOffs>
    {
        public async Task<TradeOffs> Handle(GetTradeOffs request, CancellationToken cancellationToken)
        {
            var (day, plan, state) = await days.OfAsync(request.Day, cancellationToken);
            string key = state.Attempt!.Brief + state.Drawn!.Workings;
            return await studied.OnceAsync(key, () => study.Study(day, plan, lifetime.ApplicationStopping), cancellationToken);
        }
    }
}

/// <summary>One study runs at a time and its result is kept, so no number of readers takes more than one core.</summary>
internal sealed class StudiedDraws : IDisposable
{
    private readonly MemoryCache _results = new(new MemoryCacheOptions { SizeLimit = 1000 });
    private readonly SemaphoreSlim _turn = new(1);

    public async Task<TradeOffs> OnceAsync(string key, Func<TradeOffs> study, CancellationToken cancellation)
    {
        if (_results.Get<TradeOffs>(key) is { } known)
        {
            return known;
        }

        await _turn.WaitAsync(cancellation);
        try
        {
            return (await _results.GetOrCreateAsync(
                key,
                _ => Task.Factory.StartNew(study, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default),
                new MemoryCacheEntryOptions { Size = 1, SlidingExpiration = TimeSpan.FromDays(1) }))!;
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _results.Dispose();
}
