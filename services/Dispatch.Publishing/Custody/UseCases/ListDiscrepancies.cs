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
using NodaTime.Text;

namespace Dispatch.Publishing.Custody.UseCases;

/// <param name="From">With <paramref name="To"/>, the first and last day; null for no limit.</param>
/// <param name="Open">True or false lists only those cases.</param>
[OpenTo(Role.Dispatcher, Role.Manager)]
internal sealed record ListDiscrepancies(string Vault, string? From, string? To, bool? Open, Caller Caller)
    : IRequest<IReadOnlyList<Discrepancy>>, IValidated
{
    public IEnumerable<InputFault> Faults()
    {
        foreach (var (name, text) in new[] { ("from", From), ("to", To) })
        {
            if (!string.IsNullOrEmpty(text) && DateOf(text) is null)
            {
                yield return new(name, "is not a date such as 2027-01-04");
            }
        }

        if (DateOf(To) < DateOf(From))
        {
            yield return new("to", "is before 'from'");
        }
    }

    private static LocalDate? DateOf(string? text) => LocalDatePattern.Iso.Parse(text ?? "") is { Success: true } date ? date.Value : null;

    private bool Covers(LocalDate date) => !(date < DateOf(From)) && !(date > DateOf(To));

    internal sealed class Handler(Journal<VaultBook> journal, IClock clock) : IRequestHandler<ListDiscrepancies, IReadOnlyList<Discrepancy>>
    {
        public async Task<IReadOnlyList<Discrepancy>> Handle(ListDiscrepancies request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            string prefix = $"{request.Vault}/";
            int leastOpen = request.Open is true ? 1 : 0;
            var keys = await session.Query<CustodyRecord>()
                .Where(day => day.Cases > 0 && day.OpenCases >= leastOpen && day.Vault == request.Vault)
                .Select(day => day.Id)
                .ToListAsync(cancellationToken);
            var paths = keys.Select(key => DateOf(key[prefix.Length..])!.Value).Where(request.Covers)
                .Select(date => new DayPath(request.Vault, date));
            var days = await DayRecord.LoadManyAsync(session, paths, cancellationToken);
            var now = clock.GetCurrentInstant();
            var cases = days.OrderBy(day => day.Date).SelectMany(day => DiscrepancyViews.Of(day, request.Caller, now));
            return [.. cases.Where(each => each.Open == (request.Open ?? each.Open))];
        }
    }
}
