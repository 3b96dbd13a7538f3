using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Microsoft.Extensions.Logging;

namespace Dispatch.Publishing.Planning;

internal sealed class BlobSweep(BlobStore blobs, ILogger<BlobSweep> logger) : PeriodicTask(TimeSpan.FromHours(1), logger)
{
    protected override Task RunAsync(CancellationToken cancellation) => blobs.SweepAsync(cancellation);
}
