using Dispatch.Api.Reasons;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>A reading of one machine's balance, or one day's withdrawals.</summary>
[OpenTo(Role.Integration, Role.Dispatcher)]
internal sealed record ReportMachine(string Vault, string Site, Caller Caller) : IRequest
{
    // Another system's clock may run a little ahead.
    private static readonly Duration ClockSlack = Duration.FromMinutes(10);

    public decimal? Balance { get; init; }

    public Instant? At { get; init; }

    public decimal? Withdrawn { get; init; }

    public LocalDate? Date { get; init; }

    private MachineDay ToDay(DateTimeZone zone, Instant now)
    {
        if (Balance is not { } cash)
        {
            return Date <= (now + ClockSlack).InZone(zone).Date
                ? new(Date!.Value, Withdrawn, Reading: null)
                : throw new BadInputException("date", "has not come yet");
        }

        var at = At ?? now;
        return at <= now + ClockSlack
            ? new(at.InZone(zone).Date, Withdrawn: null, new(cash, at))
            : throw new BadInputException("at", "has not come yet");
    }

    internal sealed class Handler(CurrentNetwork current, MachineRecorder recorder, IClock clock) : IRequestHandler<ReportMachine>
    {
        public async Task Handle(ReportMachine request, CancellationToken cancellationToken)
        {
            var (vault, id, caller) = request;
            var (_, network) = await current.OfAsync(vault, cancellationToken);
            if (network.SiteOf(id) is not { Kind: SiteKind.Atm } site)
            {
                throw new RefusedException(Refusal.NotFound(WhyNotOrdered.NoMachine(id)));
            }

            if (request.Balance > site.Capacity)
            {
                throw new BadInputException("balance", "is more than the machine's capacity");
            }

            var news = request.ToDay(network.TimeZone, clock.GetCurrentInstant());
            await recorder.DecideAsync(vault, caller.Origin, async (_, session) =>
            {
                var logs = await MachineLog.LoadAsync(session, vault, [id], cancellationToken);
                return logs[id].ChangedBy([news]) is [_, ..] days ? Decision.Record(new MachineReported(id, days)) : Decision.Nothing;
            }, cancellationToken);
        }
    }
}
