namespace Dispatch.Formats.Texts;

/// <summary>What ids and amounts must be, whichever kind of file they come in. Each check gives the fault, or null.</summary>
internal static class InputRules
{
    public const int LongestId = 100;
    public const int LongestName = 300;

    public static string? IdFault(string id) => id switch
    {
        _ when string.IsNullOrWhiteSpace(id) => "must not be empty",
        { Length: > LongestId } => $"{Quote.Of(id)} is longer than {LongestId} characters",
        _ when id.Any(char.IsControl) => $"{Quote.Of(id)} holds a control character",
        _ when id.Trim() != id => $"{Quote.Of(id)} starts or ends with a space",
        _ => null,
    };

    internal static string? NameFault(string name) =>
        name.Length > LongestName ? $"{Quote.Of(name)} is longer than {LongestName} characters"
        : name.Any(char.IsControl) ? $"{Quote.Of(name)} holds a control character"
        : null;

    internal static string? AmountFault(decimal amount, decimal most) => amount switch
    {
        < 0 => "must not be negative",
        _ when amount > most => $"is above the limit of 10^{Math.Round(Math.Log10((double)most))}",
        _ when decimal.Round(amount, 2) != amount => "has more than two decimals",
        _ => null,
    };

    /// <summary>Without trailing zeros, so that equal amounts are stored as equal bytes.</summary>
    internal static decimal Plain(decimal amount) => Math.Abs(amount) / 1.000000000000000000000000000000m;
}
