using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.Publishing;

/// <summary>The days that are asked for, as the address gives them. Both ends count, and either may be left out.</summary>
internal sealed record DayRange(string Vault, string? From, string? To)
{
    public string First => string.IsNullOrEmpty(From) ? "0000-00-00" : From;

    public string Last => string.IsNullOrEmpty(To) ? "9999-99-99" : To;

    public bool Covers(LocalDate date) => !(date < Parsed(From)) && !(date > Parsed(To));

    public IEnumerable<InputFault> Faults()
    {
        InputFault[] faults = [.. FaultOf("from", From), .. FaultOf("to", To)];
        bool isBackwards = faults.Length == 0 && string.CompareOrdinal(First, Last) > 0;
        return isBackwards ? [new("to", $"{To} is before 'from', {From}")] : faults;
    }

    // Any year will do, since a range may be left open by a far date.
    private static LocalDate? Parsed(string? text) =>
        LocalDatePattern.Iso.Parse(text ?? "") is { Success: true, Value: { Year: >= 0 } date } ? date : null;

    private static InputFault[] FaultOf(string name, string? text) => string.IsNullOrEmpty(text)
        || Parsed(text) is not null
            ? []
            : [new(name, $"{Quote.Of(text)} is not a date such as 2027-01-04")];
}
