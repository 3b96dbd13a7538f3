using Dispatch.Api.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Fleet;

[OpenTo(Role.Dispatcher, Role.Approver, Role.Auditor)]
internal sealed record GetDayFleet(DayPath Day) : IRequest<DayFleetView>, IDayRequest
{
    internal sealed class Handler(Journal<Calendar> journal, IClock clock) : IRequestHandler<GetDayFleet, DayFleetView>
    {
        public async Task<DayFleetView> Handle(GetDayFleet request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var calendar = await CurrentNetwork.CalendarAsync(session, request.Day.Vault, cancellationToken);
            return DayFleetRules.ViewOf(calendar, request.Day.Date, clock.GetCurrentInstant());
        }
    }
}
