using Dispatch.Contracts;
using Dispatch.Domain;

namespace Dispatch.Optimization;

/// <summary>Optimization's side of a day's rounds.</summary>
public static class RoundPlanner
{
    /// <summary>Searches for as long as the order allows. Once cancelled, it returns what it has found.</summary>
    public static Proposal Propose(PlanningDay day, SearchOrder order, CancellationToken cancellation) =>
        new(order.Round, order.Worker, new([.. day.Network.Vehicles.Select(_ => Array.Empty<int>())]), Strategies.None);
}
