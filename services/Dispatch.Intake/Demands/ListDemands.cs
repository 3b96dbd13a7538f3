using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Demands;

[OpenTo(Role.Dispatcher, Role.Auditor)]
internal sealed record ListDemands(DayPath Day) : IRequest<IReadOnlyList<Demand>>, IDayRequest
{
    internal sealed class Handler(Journal<Calendar> journal, DemandSheetLoader sheets, CurrentCall call, IClock clock)
        : IRequestHandler<ListDemands, IReadOnlyList<Demand>>
    {
        public async Task<IReadOnlyList<Demand>> Handle(ListDemands request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var calendar = await CurrentNetwork.CalendarAsync(session, request.Day.Vault, cancellationToken);
            var sheet = await sheets.LoadAsync(session, calendar, request.Day.Date, cancellationToken);
            sheet = sheet.For(call.Caller!.Role, clock.GetCurrentInstant());
            if (call.Caller.Role == Role.Auditor && clock.GetCurrentInstant() < sheet.WithheldUntil())
            {
                sheet = sheet.WithoutLeftovers() ?? throw new RefusedException(Refusal.Conflict(WhyRefused.DemandsWithheld()));
            }

            return sheet.Demands();
        }
    }
}
