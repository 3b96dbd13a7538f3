using Dispatch.Api.Reports;
using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning.State;
using Marten;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Reports.Driven;

/// <summary>The orders of closed days that have this reference, the oldest first. What is carried to a later day keeps its own.</summary>
[OpenTo(Role.Integration, Role.Dispatcher)]
internal sealed record FindOrders(string Vault, string Reference) : IRequest<IReadOnlyList<OrderOutcomeView>>, IValidated
{
    // A standing demand gives its reference to every day.
    private const int MostDays = 100;

    public IEnumerable<InputFault> Faults() => InputRules.IdFault(Reference) is { } fault ? [new("reference", fault)] : [];

    internal sealed class Handler(Journal<VaultBook> journal, NetworkStore networks, CurrentCall call, IClock clock)
        : IRequestHandler<FindOrders, IReadOnlyList<OrderOutcomeView>>
    {
        public async Task<IReadOnlyList<OrderOutcomeView>> Handle(FindOrders request, CancellationToken cancellationToken)
        {
            const string WithReference = $"where {DayPath.KeyIsOfVault} and jsonb_exists(data->'references', ?) order by id desc limit ?";
            await using var session = journal.Read();
            var found = await session.QueryAsync<DayReferences>(
                WithReference, cancellationToken, request.Vault, request.Vault, request.Reference, MostDays);
            var days = await DayRecord.LoadManyAsync(session, found.Select(day => DayPath.OfKey(day.Id)), cancellationToken);
            var views = new List<OrderOutcomeView>();
            foreach (var day in days.OrderBy(day => day.Date))
            {
                string? currency = (await networks.GetAsync(day.Closed.Network, cancellationToken)).Network.Money.Currency;
                var outcomes = OrderOutcome.AllOf(day).Where(outcome => outcome.Order.Reference == request.Reference);
                views.AddRange(outcomes.Select(outcome => ViewOf(day, outcome, currency)));
            }

            return views;
        }

        private OrderOutcomeView ViewOf(DayState day, OrderOutcome outcome, string? currency)
        {
            var order = outcome.Order;
            if (clock.GetCurrentInstant() < day.Closed.Times.Closes && IsWithheld(outcome.Status))
            {
                outcome = outcome with { Status = OrderStatus.Pending, Visit = null };
            }

            bool isServed = outcome.Status == OrderStatus.Served;
            return new(
                day.Date, order.Site, order.Reference!,
                outcome.Status,
                currency, order.Deliver, order.Collect, order.Lines, isServed ? outcome.Moved.Deliver : null,
                isServed ? outcome.Moved.Collect : null, Confirmed: outcome.Visit?.Receipt is not null);
        }

        // Which sites a van is still to call at is part of its route. So is the order of its visits, which polling would show.
        private bool IsWithheld(OrderStatus status) => call.Caller!.Role == Role.Integration
            ? status != OrderStatus.Cancelled
            : status is OrderStatus.Unserved or OrderStatus.Unreported;
    }
}
