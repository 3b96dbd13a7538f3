namespace Dispatch.Domain.Input;

/// <summary>Every fault of one input at once. The command line turns it into exit 2, and HTTP into 400.</summary>
internal sealed class BadInputException(IReadOnlyList<InputFault> faults) : Exception(string.Join('\n', faults))
{
    public BadInputException(string place, string cause)
        : this([new InputFault(place, cause)])
    {
    }

    public IReadOnlyList<InputFault> Faults { get; } = faults;
}
