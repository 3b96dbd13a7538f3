using Dispatch.Api.Operations;
using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Decisions;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

/// <summary>Gives a published day one more van, or one that was out of service. The day then tries again what it had left out.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record AddVan(DayPath Day, string Vehicle, VanBody Body, Caller Caller)
    : IRequest<ReplanOutcome>, IDayRequest, IValidated
{
    public IEnumerable<InputFault> Faults() => InputRules.IdFault(Vehicle) is { } fault ? [new("vehicle", fault)] : [];

    internal sealed class Handler(Replanner replanner, DayReader days, NetworkStore networks) : IRequestHandler<AddVan, ReplanOutcome>
    {
        public async Task<ReplanOutcome> Handle(AddVan request, CancellationToken cancellationToken)
        {
            var (day, vehicle, body, caller) = request;
            var stored = await days.FindAsync(day, cancellationToken) is { } state
                ? await networks.GetAsync(state.Closed.Network, cancellationToken)
                : null;
            var usual = stored?.Network.Vehicles.FirstOrDefault(van => van.Id == vehicle);
            return await replanner.ReplanAsync(
                day, caller.Origin, context => FleetRules.Add(context.Day, context.Network, vehicle, body, caller.Subject, usual),
                body.Reason, caller.Subject, mayWaive: true, cancellationToken);
        }
    }
}
