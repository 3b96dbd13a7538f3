using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Fleet;

[OpenTo(Role.Dispatcher)]
internal sealed record SetDayFleet(DayPath Day, IReadOnlyList<VehicleDay> Vehicles, Precondition Seen, Caller Caller)
    : IRequest<DayFleetView>, IDayRequest
{
    internal sealed class Handler(Journal<Calendar> journal) : IRequestHandler<SetDayFleet, DayFleetView>
    {
        public async Task<DayFleetView> Handle(SetDayFleet request, CancellationToken cancellationToken)
        {
            var (day, vehicles, seen, caller) = request;
            var set = new DayFleetSet(day.Date, vehicles, caller.Subject);
            DayFleetView? view = null;
            await journal.DecideIfKnownAsync(day.Vault, caller.Origin, (calendar, now, _) =>
            {
                view = DayFleetRules.ViewOf(calendar.With(set), day.Date, now);
                return Task.FromResult(DayFleetRules.Set(calendar, set, seen, now));
            }, cancellationToken);
            return view!;
        }
    }
}
