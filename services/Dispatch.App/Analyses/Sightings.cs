using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;
using Dispatch.Domain.Time;

namespace Dispatch.App.Analyses;

/// <summary>What one robber has seen driven: the summed take at each spot, in each watch.</summary>
internal sealed class Sightings
{
    // A spot's key is its target with no take and no watch, which stays the same from day to day.
    private readonly Dictionary<RobberTarget, Dictionary<int, float>> _takes = [];

    /// <param name="spots">Of the one plan that was driven.</param>
    public void Add(Spots spots)
    {
        for (int spot = 0; spot < spots.Count; spot++)
        {
            double success = spots.SuccessAt(spot);
            if (success <= 0)
            {
                continue;
            }

            var key = spots.Describe(new(spot, Watch: 0, Take: 0)) with { Watch = null };
            var byWatch = _takes[key] = _takes.GetValueOrDefault(key) ?? [];
            foreach (var meeting in spots.MeetingsAt(spot))
            {
                for (int watch = meeting.Watches.First; watch <= meeting.Watches.Last; watch++)
                {
                    byWatch[watch] = byWatch.GetValueOrDefault(watch) + (float)(success * meeting.Cash);
                }
            }
        }
    }

    /// <summary>The target that would have paid best, among the spots that are allowed; null if there is none.</summary>
    public RobberTarget? Richest(DayClock clock, Func<RobberTarget, bool> allows)
    {
        RobberTarget? richest = null;
        foreach (var (spot, byWatch) in _takes.Where(seen => allows(seen.Key)))
        {
            foreach (var (watch, take) in byWatch)
            {
                if (take > (richest?.Take ?? 0))
                {
                    richest = spot with { Take = take, Watch = clock.Reading(Math.Max(0, watch) * Watches.StepSeconds) };
                }
            }
        }

        return richest;
    }
}
