using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Behaviours;

/// <summary>Keeps a day's routes from auditors until the vault has closed.</summary>
internal sealed class Withholding<TRequest, TAnswer>(CurrentCall call, DayReader days, IClock clock) : IPipelineBehavior<TRequest, TAnswer>
    where TRequest : IShowsRoutes
{
    public async Task<TAnswer> Handle(TRequest request, RequestHandlerDelegate<TAnswer> next, CancellationToken cancellationToken)
    {
        var now = clock.GetCurrentInstant();
        var answer = await next(cancellationToken);

        // The day is read after the answer is made, so one that was closed and published meanwhile cannot slip through.
        if (call.Caller!.Role == Role.Auditor && now < (await days.FindAsync(request.Day, cancellationToken))?.Closed.Times.Closes)
        {
            throw new RefusedException(Refusal.Conflict(WhyRefused.Withheld()));
        }

        return answer;
    }
}
