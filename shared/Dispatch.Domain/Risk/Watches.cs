using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Risk;

/// <summary>A robber's watches. Watch k begins at k times five minutes of the day's clock, and holds its start but not its end.</summary>
/// <param name="Seconds">How long one lasts.</param>
internal readonly record struct Watches(int Seconds)
{
    public const int StepSeconds = 5 * 60;

    public static Watches Of(Rules rules) => new(60 * rules.WatchMinutes);

    /// <summary>The watches that meet a stay. A van that only passes arrives and leaves at once.</summary>
    public Interval Meeting(double arrives, double leaves)
    {
        int first = (int)Math.Floor((arrives - Seconds) / StepSeconds) + 1;
        int last = leaves > arrives ? (int)Math.Ceiling(leaves / StepSeconds) - 1 : (int)Math.Floor(arrives / StepSeconds);
        return new(first, last);
    }

    /// <summary>
    /// The fewest watches that between them meet every stay that starts within these intervals, which are in order. Null if some stay
    /// meets no watch, as a short one may when watches are under five minutes.
    /// </summary>
    /// <param name="mayWait">A van that waits, and is then served in no time as a watch begins, is gone before that watch.</param>
    public int? FewestMeeting(IEnumerable<Interval> starts, int staySeconds, bool mayWait = false)
    {
        // Of the watches that meet the earliest stay not yet met, the last meets most of the later ones.
        int count = 0;
        int firstUnmet = int.MinValue;
        foreach (var interval in starts)
        {
            for (int start = Math.Max(firstUnmet, interval.First); start <= interval.Last; start = firstUnmet)
            {
                var meeting = Meeting(start, start + staySeconds).Within(Meeting(mayWait ? start - 1 : start, start + staySeconds));
                if (meeting.IsEmpty)
                {
                    return null;
                }

                count++;
                firstUnmet = (meeting.Last * StepSeconds) + Seconds;
            }
        }

        return count;
    }
}
