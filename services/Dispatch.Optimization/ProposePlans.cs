using Dispatch.Contracts;
using Dispatch.Planning.Rounds;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using MassTransit;

namespace Dispatch.Optimization;

internal sealed class ProposePlans(BlobStore blobs, PlanningDays days, HostSettings settings) : IConsumer<ThreatAssessed>
{
    public async Task Consume(ConsumeContext<ThreatAssessed> context)
    {
        var (run, round, worker, hash) = context.Message;
        var cancellation = context.CancellationToken;
        try
        {
            // Only the worker knows how many cores it has.
            var order = await blobs.GetAsync<SearchOrder>(hash, cancellation);
            order = order with { Budget = order.Budget with { Threads = settings.Threads } };
            var proposal = await days.WorkOnAsync(
                run, $"worker {worker}", day => RoundPlanner.Propose(day, order, cancellation), cancellation);
            string plans = await blobs.HoldAsync(run.Planning, proposal, cancellation);
            await context.Publish(new PlansProposed(run, round, worker, plans), cancellation);
        }
        catch (BlobMissingException)
        {
            // The day has been drawn and its blobs released: this order is a late one.
        }
    }
}
