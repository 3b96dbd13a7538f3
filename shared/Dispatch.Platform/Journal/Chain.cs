namespace Dispatch.Platform;

/// <summary>Checks one stream's chain, event by event, so that a history of any length fits in memory.</summary>
internal sealed class Chain
{
    public ChainedEvent? Head { get; private set; }

    /// <returns>What is wrong with the link.</returns>
    public List<string> Add(ChainedEvent link)
    {
        var faults = new List<string>();
        long expected = (Head?.Version ?? 0) + 1;
        if (link.Version != expected)
        {
            faults.Add($"event {expected} should come here, and is missing.");
        }
        else if (link.PreviousHash != (Head?.Hash ?? ""))
        {
            faults.Add("it does not follow from the event before it.");
        }

        if (link.Hash != link.HashHeader())
        {
            faults.Add("its header was changed, or it was moved.");
        }

        if (link.Payload is { } payload && link.PayloadHash != ChainedEvent.HashPayload(link.Salt ?? "", payload))
        {
            faults.Add("its payload was changed.");
        }

        Head = link;
        return faults;
    }
}
