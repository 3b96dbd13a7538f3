using Dispatch.Domain;

namespace Dispatch.Formats;

/// <summary>Gathers an input's faults, up to a number that a person could still read.</summary>
internal sealed class FaultList(string source)
{
    private const int Most = 200;

    private readonly List<InputFault> _faults = [];

    public int Count { get; private set; }

    public string Source => source;

    public void Add(string place, string cause)
    {
        if (++Count <= Most)
        {
            _faults.Add(new(place.Length == 0 ? source : place, cause));
        }
    }

    public void ThrowIfAny()
    {
        if (Count > 0)
        {
            throw new BadInputException(Count > Most ? [.. _faults, new(source, $"has {Count - Most} more faults")] : _faults);
        }
    }
}
