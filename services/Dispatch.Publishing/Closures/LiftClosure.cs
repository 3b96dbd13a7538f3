using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Publishing.Closures;

/// <summary>Opens a street again. Published days try once more to serve what they had left out.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record LiftClosure(string Vault, string Id, Caller Caller) : IRequest
{
    private const string Reason = "A street is open again.";

    internal sealed class Handler(VaultClosures closures) : IRequestHandler<LiftClosure>
    {
        public Task Handle(LiftClosure request, CancellationToken cancellationToken)
        {
            var (vault, id, caller) = request;
            return closures.ChangeAsync(
                vault, caller, Reason, book => ClosureRules.Lift(book, id, Reason, caller.Subject), cancellationToken);
        }
    }
}
