using Dispatch.Domain.Input;
using Dispatch.Domain.Reasons;

namespace Dispatch.Formats.Texts;

/// <summary>Gathers an input's faults, up to a number that a person could still read.</summary>
internal sealed class FaultList(string source)
{
    private const int Most = 200;

    private readonly List<InputFault> _faults = [];
    private string? _stop;

    public int Count { get; private set; }

    public bool IsFull => Count >= Most;

    public string Source => source;

    public void Add(string place, Finding finding)
    {
        if (++Count <= Most)
        {
            _faults.Add(finding.At(place.Length == 0 ? source : place));
        }
    }

    /// <summary>Says that the input was not read to its end, so that its faults were not all counted.</summary>
    public void StopAt(string place) => _stop = $"was not read beyond {place}; mend these faults first";

    public void ThrowIfAny()
    {
        if (Count > 0)
        {
            string? rest = _stop ?? (Count > Most ? $"has {Plural.Of(Count - Most, "more fault")}" : null);
            throw new BadInputException(rest is null ? _faults : [.. _faults, new(source, rest)]);
        }
    }
}
