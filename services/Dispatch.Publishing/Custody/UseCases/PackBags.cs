using Dispatch.Api.Custody;
using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using MediatR;

namespace Dispatch.Publishing.Custody.UseCases;

[OpenTo(Role.Teller)]
internal sealed record PackBags(DayPath Day, string Site, PackingBody Body, Caller Caller) : IRequest<CrewReceipt>, IDayRequest
{
    internal sealed class Handler(CustodyRecorder recorder) : IRequestHandler<PackBags, CrewReceipt>
    {
        public async Task<CrewReceipt> Handle(PackBags request, CancellationToken cancellationToken)
        {
            var (path, site, body, caller) = request;
            Bag[] bags = [.. body.Bags.Select(bag => new Bag(bag.Seal, bag.Amount))];
            var notClosed = Refusal.Conflict(WhyNotTaken.NothingToPack());
            return new(await recorder.DecideAsync(path, caller, notClosed, async (day, stamp, session) =>
            {
                var series = await session.LoadAsync<LabelSeries>(path.Vault, cancellationToken);
                var decision = PackingRules.Pack(day, site, bags, body.Seen, stamp, series);
                if (series?.After(decision.Events.OfType<BagsPacked>().SingleOrDefault(), day.CustodyLog()) is { } next && next != series)
                {
                    session.Eject(series);
                    session.Store(next);
                }

                return decision;
            }, cancellationToken));
        }
    }
}
