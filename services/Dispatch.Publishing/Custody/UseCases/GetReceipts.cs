using Dispatch.Api.Custody;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Custody.UseCases;

[OpenTo(Role.Branch, Role.Dispatcher, Role.Manager)]
internal sealed record GetReceipts(DayPath Day, string Site, Caller Caller) : IRequest<IReadOnlyList<VisitReceipt>>, IDayRequest
{
    internal sealed class Handler(Journal<VaultBook> journal, IClock clock) : IRequestHandler<GetReceipts, IReadOnlyList<VisitReceipt>>
    {
        public async Task<IReadOnlyList<VisitReceipt>> Handle(GetReceipts request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            if (PublishedDay.Of(await DayRecord.LoadAsync(session, request.Day, cancellationToken)) is not { } day)
            {
                return [];
            }

            if (request.Caller.Role == Role.Manager && clock.GetCurrentInstant() < day.State.Closed.Times.Closes)
            {
                throw new RefusedException(Refusal.Conflict(WhyNotTaken.ReceiptsWithheld()));
            }

            List<VisitReceipt> visits = [];
            foreach (var visit in VisitReceipts.Of(day, request.Site))
            {
                string id = SignatureRecord.IdOf(request.Day.Key, request.Site, visit.Visit);
                bool isSigned = visit.Receipts.Any(receipt => receipt.Means == StatementMeans.Signature);
                var signature = isSigned ? await session.LoadAsync<SignatureRecord>(id, cancellationToken) : null;
                visits.Add(visit with { Signature = signature?.Path });
            }

            return visits;
        }
    }
}
