namespace Dispatch.Domain.Input;

/// <summary>One thing wrong with what a user gave us.</summary>
/// <param name="Place">Where: a field's path (<c>sites[3].open</c>), a row and column, or an option.</param>
/// <param name="Cause">What is wrong, with the offending value unless it is an amount of cash.</param>
internal sealed record InputFault(string Place, string Cause)
{
    /// <summary>Null unless an option of reading settles it.</summary>
    public Doubt? Doubt { get; init; }

    public override string ToString() => $"{Place}: {Cause}";
}
