using Dispatch.Api.Custody;
using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.UseCases;
using Dispatch.Publishing.Planning.State;
using MediatR;
using Microsoft.Extensions.Caching.Memory;

namespace Dispatch.Publishing.Behaviours;

/// <summary>Records who reads routes, before they get them: an answer that cannot be recorded is not given.</summary>
internal sealed class ReadingRecorder<TRequest, TAnswer>(CurrentCall call, Journal<VaultBook> journal, IMemoryCache recent)
    : IPipelineBehavior<TRequest, TAnswer>
    where TRequest : IShowsRoutes
{
    // Pages look at the whole day, or at a sheet's paths, again and again. One van's route is recorded every time.
    private const int SittingMinutes = 5;

    public async Task<TAnswer> Handle(TRequest request, RequestHandlerDelegate<TAnswer> next, CancellationToken cancellationToken)
    {
        var answer = await next(cancellationToken);
        bool hasNoRoutes = answer is PlanView { Plan: null } or DayProgress { Trips: [] } or TripPaths { Legs: [] }
            or TellerDay { Vans: [] };
        if (!hasNoRoutes)
        {
            await RecordAsync(request, (answer as PlanView)?.Version, cancellationToken);
        }

        return answer;
    }

    private async Task RecordAsync(TRequest request, int? version, CancellationToken cancellation)
    {
        var origin = call.Caller!.Origin;
        var read = new RoutesRead(request.Day.Date, call.Operation!, request.Vehicle);
        var sitting = (request.Day.Vault, read, origin.Actor, version);
        bool isAskedAgainAndAgain = read.Vehicle is null || request is GetTripPaths { Caller.Role: Role.Dispatcher };
        if (isAskedAgainAndAgain && recent.TryGetValue(sitting, out _))
        {
            return;
        }

        await journal.DecideAsync(
            request.Day.Vault, origin, (book, _) => book is null ? Decision.Nothing : Decision.Record(read), cancellation);
        recent.Set(sitting, true, TimeSpan.FromMinutes(SittingMinutes));
    }
}
