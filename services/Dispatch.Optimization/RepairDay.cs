using Dispatch.Contracts;
using Dispatch.Domain.Days;
using Dispatch.Planning.Repairs;
using Dispatch.Platform.Storage;
using MassTransit;

namespace Dispatch.Optimization;

/// <summary>It has a queue of its own, so an emergency never waits behind another day's search.</summary>
internal sealed class RepairDay(BlobStore blobs, NetworkStore networks) : IConsumer<RepairRequested>
{
    // Of the 5 seconds that a dispatcher is promised.
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(2.5);

    public async Task Consume(ConsumeContext<RepairRequested> context)
    {
        var (id, hash) = context.Message;
        var cancellation = context.CancellationToken;
        try
        {
            var brief = await blobs.GetAsync<RepairBrief>(hash, cancellation);
            var network = (await networks.GetAsync(brief.Network, cancellation)).Network;
            var ofDay = network.On(brief.Vehicles).With(brief.AddedVehicles);
            var day = new PlanningDay(ofDay, brief.Date, [], brief.History).With(brief.Paths);
            using var deadline = new CancellationTokenSource(Budget);
            var repair = RepairPlanner.Plan(day, brief, deadline.Token);
            await context.RespondAsync(new RepairProposed(await blobs.HoldAsync(id, repair, cancellation)));
        }
        catch (BlobMissingException)
        {
            // Publishing stopped waiting, and released the brief.
        }
    }
}
