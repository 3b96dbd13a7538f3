using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning.State;
using MediatR;

namespace Dispatch.Publishing.Closures;

/// <summary>Closes a section of street for some days, and plans again those that it concerns.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record CloseStreet(string Vault, string Id, ClosureBody Body, Caller Caller) : IRequest, IValidated
{
    private const int MostClosures = 200;

    public IEnumerable<InputFault> Faults()
    {
        if (InputRules.IdFault(Id) is { } fault)
        {
            yield return new("closure", fault);
        }

        if (Body.Until < Body.From)
        {
            yield return new("until", "must not be before 'from'");
        }
    }

    internal sealed class Handler(VaultClosures closures) : IRequestHandler<CloseStreet>
    {
        public async Task Handle(CloseStreet request, CancellationToken cancellationToken)
        {
            var (vault, id, body, caller) = request;
            if (await closures.LatestNetworkAsync(vault, cancellationToken) is { } network)
            {
                VaultClosures.RequireSectionAt(network, new(body.Lat, body.Lon));
            }

            var closure = new StreetClosed(id, body.Lat, body.Lon, body.From, body.Until ?? body.From, body.Reason, caller.Subject);
            Decision Close(VaultBook book) => book.Closures.Count(other => other.Closure != id) >= MostClosures
                ? Refusal.Conflict(WhyRefused.TooManyClosures(MostClosures))
                : ClosureRules.Close(book, closure);

            await closures.ChangeAsync(vault, caller, body.Reason, Close, cancellationToken);
        }
    }
}
