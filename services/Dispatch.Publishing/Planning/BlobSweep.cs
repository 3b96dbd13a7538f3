using Dispatch.Platform;
using Microsoft.Extensions.Logging;

namespace Dispatch.Publishing;

internal sealed class BlobSweep(BlobStore blobs, ILogger<BlobSweep> logger) : PeriodicTask(TimeSpan.FromHours(1), logger)
{
    protected override Task RunAsync(CancellationToken cancellation) => blobs.SweepAsync(cancellation);
}
