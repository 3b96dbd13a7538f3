namespace Dispatch.Publishing.Custody.Decisions;

/// <summary>Every total that some choice among disputed figures gives. A figure that matches one shows no further loss.</summary>
internal sealed class Sums(IEnumerable<decimal> starts)
{
    // A trip with more than a dozen disputes has its cases already. Beyond this, the first figure of each stands alone.
    private const int Most = 4096;

    private HashSet<decimal> _totals = [.. starts];

    public IEnumerable<decimal> Totals => _totals;

    public bool Contains(decimal total) => _totals.Contains(total);

    public void AddOneOf(decimal first, decimal? second)
    {
        decimal[] choices = second is { } other && _totals.Count < Most ? [first, other] : [first];
        _totals = [.. _totals.SelectMany(total => choices.Select(choice => total + choice))];
    }
}
