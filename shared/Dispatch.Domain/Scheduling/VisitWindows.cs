using Dispatch.Domain.Time;

namespace Dispatch.Domain.Scheduling;

/// <summary>When service may start at one site on one day, and how far each moment falls short of the visit gap.</summary>
internal sealed class VisitWindows
{
    private readonly Interval[] _open;
    private readonly Interval[] _best;
    private readonly int[] _pastFaceSeconds = [];
    private readonly int _gapSeconds;
    private readonly DayClock? _clock;

    /// <summary>One window and no history.</summary>
    public VisitWindows(Interval open)
    {
        _open = _best = open.IsEmpty ? [] : [open];
        Corners = [open.First, open.Last];
    }

    internal VisitWindows(IEnumerable<Interval> open, int[] pastFaceSeconds, int gapSeconds, DayClock clock)
    {
        _open = Interval.Merge(open);
        _pastFaceSeconds = gapSeconds > 0 ? pastFaceSeconds : [];
        _gapSeconds = gapSeconds;
        _clock = clock;
        var clear = _pastFaceSeconds
            .SelectMany(past => clock.Showing(new(past - gapSeconds + 1, past + gapSeconds - 1)))
            .Aggregate(_open, Interval.Cut);
        int[] inOrder = [.. _pastFaceSeconds.Order()];
        var midways = inOrder.Zip(inOrder.Skip(1), (early, late) => new Interval((early + late) / 2, (early + late + 1) / 2))
            .SelectMany(clock.Showing);
        Corners =
            [.. _open.Concat(clear).Concat(midways).SelectMany(part => new[] { part.First, part.Last }).Where(IsOpen).Distinct().Order()];
        LeastMissSeconds = Corners.Length == 0 ? 0 : Corners.Min(MissSeconds);
        _best = LeastMissSeconds == 0
            ? clear
            : Interval.Merge(
                Corners.Where(corner => MissSeconds(corner) == LeastMissSeconds).Select(corner => new Interval(corner, corner)));
    }

    /// <summary>The opening hours within the vault's, in order.</summary>
    public ReadOnlySpan<Interval> Open => _open;

    /// <summary>The open moments that keep the visit gap or, where there are none, that miss it by least.</summary>
    public ReadOnlySpan<Interval> Best => _best;

    /// <summary>Above 0 when the site cannot be served today without a waiver.</summary>
    public int LeastMissSeconds { get; }

    /// <summary>Between two neighbouring corners the miss has no minimum of its own.</summary>
    internal int[] Corners { get; }

    /// <summary>The same hours with no visit gap, if the gap cannot be kept in any case.</summary>
    public VisitWindows WithUnavoidableMissFree() => LeastMissSeconds > 0 ? new(_open, [], 0, _clock!) : this;

    public bool IsOpen(int second)
    {
        foreach (var window in _open)
        {
            if (window.Contains(second))
            {
                return true;
            }
        }

        return false;
    }

    public int MissSeconds(int second)
    {
        int miss = 0;
        foreach (int past in _pastFaceSeconds)
        {
            miss = Math.Max(miss, _gapSeconds - Math.Abs(_clock!.FaceSeconds(second) - past));
        }

        return miss;
    }
}
