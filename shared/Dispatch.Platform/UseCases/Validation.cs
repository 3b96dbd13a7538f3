using Dispatch.Domain.Input;
using MediatR;

namespace Dispatch.Platform.UseCases;

/// <summary>A use case whose request can be wrong in itself, whatever the state. A body's faults are found as it is read.</summary>
internal interface IValidated
{
    IEnumerable<InputFault> Faults();
}

/// <summary>Refuses a request with all of its faults, before its handler runs.</summary>
internal sealed class Validation<TRequest, TAnswer> : IPipelineBehavior<TRequest, TAnswer>
    where TRequest : IValidated
{
    public Task<TAnswer> Handle(TRequest request, RequestHandlerDelegate<TAnswer> next, CancellationToken cancellationToken)
    {
        InputFault[] faults = [.. request.Faults()];
        return faults.Length == 0 ? next(cancellationToken) : throw new BadInputException(faults);
    }
}

internal static class Valid
{
    public static IEnumerable<InputFault> Between(string name, int value, int least, int most) =>
        value < least || value > most ? [new(name, $"{value} is not between {least} and {most}")] : [];
}
