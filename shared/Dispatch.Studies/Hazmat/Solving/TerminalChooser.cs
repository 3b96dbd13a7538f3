namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>Pseudo-costs: branches on the terminal whose two branches raised the bound most before, at any grid point.</summary>
internal sealed class TerminalChooser(int terminals)
{
    private const double Whole = 1e-7;

    private readonly (double Rise, int Count)[,] _seen = new (double, int)[terminals, 2];
    private (double Rise, int Count) _seenOfAll = (1e-3, 1);

    /// <param name="rise">How much the bound rose, as a share of itself.</param>
    public void Learn(int terminal, bool built, double shareBefore, double rise)
    {
        double perUnit = Math.Clamp(rise, 0, 1) / Math.Max(0.01, built ? 1 - shareBefore : shareBefore);
        ref var entry = ref _seen[terminal, built ? 1 : 0];

        // Old lessons fade, because the limits move.
        entry = entry.Count < 8 ? (entry.Rise + perUnit, entry.Count + 1) : ((entry.Rise * 7 / 8) + perUnit, 8);
        _seenOfAll = (_seenOfAll.Rise + perUnit, _seenOfAll.Count + 1);
    }

    /// <summary>Of the undecided terminals that are in use, a fractional one if there is any.</summary>
    public int Choose(IEnumerable<int> candidates, double[] built) => candidates.MaxBy(t =>
        (built[t] is > Whole and < 1 - Whole, (1e-7 + (Rise(t, 0) * built[t])) * (1e-7 + (Rise(t, 1) * (1 - built[t])))));

    private double Rise(int terminal, int side)
    {
        var (rise, count) = _seen[terminal, side].Count > 0 ? _seen[terminal, side] : _seenOfAll;
        return rise / count;
    }
}
