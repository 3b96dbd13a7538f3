using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning.Decisions;
using MediatR;

namespace Dispatch.Publishing.Planning.UseCases;

/// <summary>Takes back a day's close, with the days that it shut, or asks an approver to.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record ReopenDay(DayPath Day, int? Version, string Reason, Caller Caller) : IRequest, IDayRequest
{
    internal sealed class Handler(AgendaRunner agenda) : IRequestHandler<ReopenDay>
    {
        public Task Handle(ReopenDay request, CancellationToken cancellationToken)
        {
            var (path, version, reason, caller) = request;
            return agenda.DecideAsync(path, caller, (book, day, now) => day is null
                ? Refusal.Conflict(WhyNotReopened.NeverClosed(path.Date))
                : ReopeningRules.Request(book, day, version, reason, caller.Subject, now), cancellationToken);
        }
    }
}
