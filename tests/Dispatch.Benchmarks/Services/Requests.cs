using System.Collections.Concurrent;
using System.Diagnostics;
using Dispatch.App.Demo;
using Dispatch.Platform.Security;

namespace Dispatch.Benchmarks;

/// <summary>One PUT to a vault's API.</summary>
internal sealed record Request(ApiClient Api, Caller Caller, string Path, object Body);

/// <param name="Milliseconds">How long each request took, in ascending order.</param>
/// <param name="Failures">The answers that were not a success.</param>
internal sealed record Timings(double Seconds, IReadOnlyList<double> Milliseconds, IReadOnlyList<string> Failures)
{
    public double PerSecond => Milliseconds.Count / Seconds;

    public double Percentile(int percent) => Milliseconds[Milliseconds.Count * percent / 100];
}

internal static class Requests
{
    /// <summary>Sends each vault's requests in order, all vaults at once. A sender waits for each answer before it goes on.</summary>
    public static async Task<Timings> SendAsync(IEnumerable<IEnumerable<Request>> vaults, int sendersPerVault)
    {
        ConcurrentBag<double> milliseconds = [];
        ConcurrentBag<string> failures = [];
        var senders = new ParallelOptions { MaxDegreeOfParallelism = sendersPerVault };
        var whole = Stopwatch.StartNew();
        await Task.WhenAll(vaults.Select(requests => Parallel.ForEachAsync(requests, senders, SendOneAsync)));
        return new(whole.Elapsed.TotalSeconds, [.. milliseconds.Order()], [.. failures]);

        async ValueTask SendOneAsync(Request request, CancellationToken cancellation)
        {
            long start = Stopwatch.GetTimestamp();
            using var answer = await request.Api.TrySendAsync(request.Caller, HttpMethod.Put, request.Path, request.Body, cancellation);
            milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            if (!answer.IsSuccessStatusCode)
            {
                failures.Add($"{(int)answer.StatusCode} {await answer.Content.ReadAsStringAsync(cancellation)}");
            }
        }
    }

    /// <summary>The same, as a preparation that must succeed.</summary>
    public static async Task PrepareAsync(IEnumerable<IEnumerable<Request>> vaults, int sendersPerVault)
    {
        if ((await SendAsync(vaults, sendersPerVault)).Failures is [var first, ..] failures)
        {
            throw new HttpRequestException($"{failures.Count} requests failed, such as: {first}");
        }
    }
}
