using Dispatch.Api.Demands;
using Dispatch.Machines.Orders;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Marten;

namespace Dispatch.Intake.Machines;

/// <summary>The state of a vault's stream for its machines. What is known of each is in its <see cref="MachineLog"/>.</summary>
/// <param name="Events">How many the stream has, by which the proposals know that there is news.</param>
internal sealed record MachineBook(string Id, long Events, MachineCosts Costs)
{
    public static MachineBook Blank(string stream)
    {
        var usual = new OrderCosts();
        return new(stream, 0, new(usual.InterestPercent, usual.DryDay, usual.Filling));
    }

    public static async Task<MachineBook> LoadAsync(IQuerySession session, string vault, CancellationToken cancellation)
    {
        string stream = MachineStream.Of(vault);
        return await session.LoadAsync<MachineBook>(stream, cancellation) ?? Blank(stream);
    }

    public string CostsVersion() => Precondition.VersionOf([$"{Costs.InterestPercent} {Costs.DryDay} {Costs.Filling}"]);

    public MachineBook After(object happened) => this with { Events = Events + 1, Costs = (happened as MachineCostsSet)?.Costs ?? Costs };
}
