namespace Dispatch.Platform;

/// <summary>Checks one stream's chain, event by event, so that a history of any length fits in memory.</summary>
internal sealed class Chain
{
    private readonly List<string> _faults = [];

    public ChainedEvent? Head { get; private set; }

    public IReadOnlyList<string> Faults => _faults;

    public void Add(ChainedEvent link)
    {
        string place = link.Place();
        long expected = (Head?.Version ?? 0) + 1;
        if (link.Version != expected)
        {
            _faults.Add($"{place}: event {expected} should come here, and is missing.");
        }
        else if (link.PreviousHash != (Head?.Hash ?? ""))
        {
            _faults.Add($"{place}: it does not follow from the event before it.");
        }

        if (link.Hash != link.HashHeader())
        {
            _faults.Add($"{place}: its header was changed, or it was moved.");
        }

        if (link.Payload is { } payload && link.PayloadHash != ChainedEvent.HashPayload(link.Salt ?? "", payload))
        {
            _faults.Add($"{place}: its payload was changed.");
        }

        Head = link;
    }
}
