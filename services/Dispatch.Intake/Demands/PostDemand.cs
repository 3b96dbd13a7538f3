using Dispatch.Domain;
using Dispatch.Platform;
using Marten;
using MediatR;
using NodaTime;

namespace Dispatch.Intake;

internal sealed record PostDemand(DayPath Day, Demand Demand, Caller Caller) : IRequest
{
    private string SlipId => DemandSlip.IdOf(Day, Demand.Site);

    internal sealed class Handler(Desk desk) : IRequestHandler<PostDemand>
    {
        public async Task Handle(PostDemand request, CancellationToken cancellationToken)
        {
            if (await desk.HandInAsync(request.Day.Vault, request).WaitAsync(cancellationToken) is { } refusal)
            {
                throw refusal;
            }
        }
    }

    /// <summary>Branches post all at once before the cut-off. Each post is decided alone, and those that waited share one commit.</summary>
    internal sealed class Desk(Journal<Calendar> journal, NetworkStore networks) : Batcher<PostDemand, Exception?>
    {
        protected override async Task<IReadOnlyList<Exception?>> RunAsync(string vault, IReadOnlyList<PostDemand> batch)
        {
            var refusals = new Exception?[batch.Count];
            await journal.DecideAsync(vault, batch[0].Caller.Origin, async (calendar, now, session) =>
                calendar is null ? IntakeRules.NoNetwork(vault) : await DecideAsync(calendar, batch, refusals, now, session), default);
            return refusals;
        }

        private async Task<Decision> DecideAsync(
            Calendar calendar, IReadOnlyList<PostDemand> batch, Exception?[] refusals, Instant now, IQuerySession session)
        {
            var network = (await networks.GetAsync(calendar.Network.Network, default)).Network;
            var slips = await session.LoadManyAsync<DemandSlip>(batch.Select(post => post.SlipId).Distinct());
            var (current, events, origins) =
                (slips.ToDictionary(slip => slip.Id, slip => slip.Demand), new List<object>(), new List<Origin>());
            foreach (var (index, post) in batch.Index())
            {
                var decision = IntakeRules.Post(
                    calendar, current.GetValueOrDefault(post.SlipId), post.Day.Date, post.Demand, post.Caller.Subject, now);
                refusals[index] = !network.HasSite(post.Demand.Site)
                    ? new BadInputException("site", $"'{post.Demand.Site}' is not a site of vault {calendar.Id}")
                    : decision.Refusal is { } refusal ? new RefusedException(refusal) : null;
                foreach (object happened in refusals[index] is null ? decision.Events : [])
                {
                    (calendar, current[post.SlipId]) = (Calendar.Fold(calendar, calendar.Id, happened), post.Demand);
                    events.Add(happened);
                    origins.Add(post.Caller.Origin);
                }
            }

            return new Decision(events) { Origins = origins };
        }
    }
}
