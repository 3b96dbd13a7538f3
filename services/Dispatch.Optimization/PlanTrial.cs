using Dispatch.Contracts;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Planning.Rounds;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using MassTransit;

namespace Dispatch.Optimization;

/// <summary>Seeks only the shortest plan, which serves the same sites as a lottery would and takes far less time.</summary>
internal sealed class PlanTrial(NetworkStore networks) : IConsumer<TrialRequested>
{
    public async Task Consume(ConsumeContext<TrialRequested> context)
    {
        var (hash, date, demands, seconds) = context.Message;
        var cancellation = context.CancellationToken;
        var network = (await networks.GetAsync(hash, cancellation)).Network with { Policy = Policy.Shortest, Streets = null };
        var day = new PlanningDay(network, date, demands, History.None);
        var plan = await OwnThread.RunAsync(() => LocalRounds.Play(day, new(seconds), cancellation).Pick(day, draw: 0), cancellation);

        // A search that was cut short leaves out sites that could be served.
        cancellation.ThrowIfCancellationRequested();
        var driven = plan.Routes.Where(route => route.Stops.Count > 0).ToList();
        await context.RespondAsync(new TrialPlanned(
            demands.Count - plan.Unserved.Count, driven.DistinctBy(route => route.Vehicle).Count(), driven.Count, plan.Metres,
            plan.Waivers.Count, [.. plan.Unserved.GroupBy(left => left.Reason).Select(Together)]));
    }

    private static TrialUnserved Together(IGrouping<string, Unserved> alike)
    {
        var first = alike.First();
        return new([.. alike.Select(left => left.Site)], first.Code!, (first.Args ?? []).ToDictionary(), first.Reason);
    }
}
