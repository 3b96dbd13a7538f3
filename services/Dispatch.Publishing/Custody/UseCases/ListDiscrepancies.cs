using Dispatch.Api.Custody;
using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Planning.State;
using Marten;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Custody.UseCases;

/// <param name="Open">True or false lists only those cases.</param>
[OpenTo(Role.Dispatcher, Role.Manager)]
internal sealed record ListDiscrepancies(DayRange Range, bool? Open, Caller Caller)
    : IRequest<IReadOnlyList<Discrepancy>>, IValidated
{
    public IEnumerable<InputFault> Faults() => Range.Faults();

    internal sealed class Handler(Journal<VaultBook> journal, IClock clock) : IRequestHandler<ListDiscrepancies, IReadOnlyList<Discrepancy>>
    {
        public async Task<IReadOnlyList<Discrepancy>> Handle(ListDiscrepancies request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            int leastOpen = request.Open is true ? 1 : 0;
            var keys = await session.Query<CustodyRecord>()
                .Where(day => day.Cases > 0 && day.OpenCases >= leastOpen && day.Vault == request.Range.Vault)
                .Select(day => day.Id)
                .ToListAsync(cancellationToken);
            var paths = keys.Select(DayPath.OfKey).Where(path => request.Range.Covers(path.Date));
            var days = await DayRecord.LoadManyAsync(session, paths, cancellationToken);
            var now = clock.GetCurrentInstant();
            var cases = days.OrderBy(day => day.Date).SelectMany(day => DiscrepancyViews.Of(day, request.Caller, now));
            return [.. cases.Where(each => each.Open == (request.Open ?? each.Open))];
        }
    }
}
