using Dispatch.Domain.Days;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Risk;

/// <summary>Over how many watches a site's visit can be spread: the more, the less a robber at its door can expect.</summary>
internal sealed class KerbWatches(PlanningDay day)
{
    private readonly QuickestDrives _drives = new(day);

    /// <summary>The fewest watches that meet every stay that a van can make with these starts; null if some stay meets none.</summary>
    public int? Fewest(int place, ReadOnlySpan<Interval> starts)
    {
        int serviceSeconds = day.ServiceSecondsAt(place);
        int firstStart = day.VaultHours.First + (_drives.SecondsOut(place) ?? 0);
        int lastStart = day.VaultHours.Last - (_drives.SecondsHome(place) ?? 0) - serviceSeconds;
        var reachable = starts.ToArray().Select(window => window.Within(new(firstStart, lastStart)));
        return Watches.Of(day.Network.Rules).FewestMeeting(reachable, serviceSeconds, mayWait: true);
    }
}
