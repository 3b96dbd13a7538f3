using Dispatch.Api.Operations;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.State;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Operations;

/// <summary>A use case that records what someone says of a published day, and changes no route.</summary>
internal interface IDayEntry : IRequest<CrewReceipt>, IDayRequest
{
    Caller Caller { get; }

    Origin Origin => Caller.Origin;

    Decision Decide(PublishedDay day, Instant now);
}

internal abstract class DayEntryHandler<TEntry>(OperationsRecorder recorder) : IRequestHandler<TEntry, CrewReceipt>
    where TEntry : IDayEntry
{
    public async Task<CrewReceipt> Handle(TEntry request, CancellationToken cancellationToken) => new(await recorder.DecideAsync(
        request.Day, request.Origin, context => request.Decide(context.Day, context.Now), cancellationToken));
}
