using Dispatch.Contracts;
using Dispatch.Planning.Analyses;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using MassTransit;

namespace Dispatch.Optimization;

internal sealed class StudyTradeOffs(BlobStore blobs, NetworkStore networks) : IConsumer<TradeOffsRequested>
{
    public async Task Consume(ConsumeContext<TradeOffsRequested> context)
    {
        var request = context.Message;
        var cancellation = context.CancellationToken;
        try
        {
            var brief = await blobs.GetAsync<TradeOffBrief>(request.Brief, cancellation);
            var network = (await networks.GetAsync(brief.Day.Network, cancellation)).Network;
            var day = brief.Day.DayOn(network);
            var findings = await OwnThread.RunAsync(() => TradeOffStudy.Run(day, brief, request.Seconds, cancellation), cancellation);

            // A study that was cut short has only part of its curve.
            cancellation.ThrowIfCancellationRequested();
            await context.RespondAsync(new TradeOffsStudied(await blobs.HoldAsync(request.Study, findings, cancellation)));
        }
        catch (BlobMissingException)
        {
            // Publishing stopped waiting, and released the brief.
        }
    }
}
