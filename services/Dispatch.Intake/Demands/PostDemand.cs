using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Marten;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Demands;

/// <summary>Answers with the demand's new version if the post named one. Without, it is spared the reading of standing demands.</summary>
[OpenTo(Role.Branch, Role.Dispatcher, Role.Integration)]
internal sealed record PostDemand(DayPath Day, Demand Demand, Precondition Seen, Caller Caller) : IRequest<string?>, IDayRequest
{
    private string SlipId => DemandSlip.IdOf(Day, Demand.Site);

    internal sealed class Handler(Batches batches) : IRequestHandler<PostDemand, string?>
    {
        public async Task<string?> Handle(PostDemand request, CancellationToken cancellationToken)
        {
            var outcome = await batches.AddAsync(request.Day.Vault, request).WaitAsync(cancellationToken);
            return outcome.Failure is { } failure ? throw failure : outcome.Version;
        }
    }

    internal sealed record Outcome(string? Version, Exception? Failure);

    /// <summary>Branches post all at once before the cut-off. Each post is decided alone, and those that waited share one commit.</summary>
    internal sealed class Batches(Journal<Calendar> journal, NetworkStore networks, DemandSheetLoader sheets) : Batcher<PostDemand, Outcome>
    {
        protected override async Task<IReadOnlyList<Outcome>> RunAsync(string vault, IReadOnlyList<PostDemand> batch)
        {
            var outcomes = new Outcome[batch.Count];
            await journal.DecideIfKnownAsync(
                vault, batch[0].Caller.Origin, (calendar, now, session) => DecideAsync(calendar, batch, outcomes, now, session), default);
            return outcomes;
        }

        private async Task<Decision> DecideAsync(
            Calendar calendar, IReadOnlyList<PostDemand> batch, Outcome[] outcomes, Instant now, IQuerySession session)
        {
            var network = (await networks.GetAsync(calendar.Network.Network, default)).Network;
            var stored = await session.LoadManyAsync<DemandSlip>(batch.Select(post => post.SlipId).Distinct());
            var slips = stored.ToDictionary(slip => slip.Id);
            var events = new List<object>();
            var origins = new List<Origin>();
            foreach (var (index, post) in batch.Index())
            {
                var slip = slips.GetValueOrDefault(post.SlipId) ?? DemandSlip.Blank(post.Day, post.Demand.Site);
                var sheet = post.Seen.IsSet ? await sheets.LoadForSiteAsync(session, calendar, post.Day.Date, slip.Site(), default) : null;
                sheet = sheet?.For(post.Caller.Role, now);
                var decision = DemandRules.Post(calendar, slip.Demand, post.Day.Date, post.Demand, post.Caller.Subject, now);
                if (FailureOf(post, decision, network, sheet?.EntryOf(slip)) is { } failure)
                {
                    outcomes[index] = new(Version: null, failure);
                    continue;
                }

                foreach (object happened in decision.Events)
                {
                    calendar = Calendar.Fold(calendar, calendar.Id, happened);
                    slip = slip.After(happened);
                    events.Add(happened);
                    origins.Add(post.Caller.Origin);
                }

                slips[slip.Id] = slip;
                outcomes[index] = new(sheet?.EntryOf(slip).Version(), Failure: null);
            }

            return new Decision(events) { Origins = origins };
        }

        /// <param name="before">Null if the post names no version.</param>
        private static Exception? FailureOf(PostDemand post, Decision decision, Network network, DemandSheetEntry? before)
        {
            if (!network.HasSite(post.Demand.Site))
            {
                return DemandRules.NotASite(network, post.Demand.Site);
            }

            // A post that changes nothing is a retry, and no conflict, whatever version it names.
            var outdated = before is not null && decision.Events.Count > 0 ? DemandRules.Outdated(before, post.Seen) : null;
            return (decision.Refusal ?? outdated) is { } refusal ? new RefusedException(refusal) : null;
        }
    }
}
