using System.Runtime.CompilerServices;
using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Scans;

namespace Dispatch.Routing.Steps;

/// <summary>Places one site where the judge allows, waiving the visit gap or the limit on waiting where nothing better fits.</summary>
internal sealed unsafe class CarefulInsertion(WorkingRoutes working, Scan scan, SplitMix64 random)
{
    private const int StrictTries = 8;
    private const int WaivedTries = 4;
    private const float SkipChance = 0.05f;

    private readonly Region _region = working.Region;
    private readonly LegArrays _legs = working.Legs;

    /// <param name="site">The node to place.</param>
    /// <param name="triesEveryLeg">Whether to go on until some leg takes it, so that failure proves that none does.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPlace(int site, bool triesEveryLeg)
    {
        var best = new Candidate(Scan.NoLeg, default, default);
        if (!FindWithoutNewWaiver(site, triesEveryLeg, ref best))
        {
            FindWithWaivers(site, triesEveryLeg, ref best);
        }

        if (best.Leg == Scan.NoLeg)
        {
            return false;
        }

        working.Insert(site, best.Leg);
        _legs.TotalsOf(_legs.Route[site]).Score = best.Score;
        return true;
    }

    /// <summary>Whether one of the cheapest legs takes the site with no waiver but the one that its own windows may force.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindWithoutNewWaiver(int site, bool triesEveryLeg, ref Candidate best)
    {
        int unavoidableWaivers = Math.Sign(_region.Problem.VisitAt(_region.Places[site]).Windows.LeastMissSeconds);
        int tries = 0;
        for (int leg = scan.Cheapest(site); leg != Scan.NoLeg && tries < StrictTries; leg = scan.NextCheapest(leg))
        {
            // A route whose timetable is already waived is slow to judge, so it uses up more of the tries.
            tries += _legs.TotalsOf(_legs.Route[leg]).Score.WaivedTimetables > 0 ? 2 : 1;
            bool skips = !triesEveryLeg && random.Chance(SkipChance);
            if (!skips && TakeIfBetter(site, leg, Waiving.None, ref best) && best.Rise.Waivers <= unavoidableWaivers)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWithWaivers(int site, bool triesEveryLeg, ref Candidate best)
    {
        if (_region.HasDuties)
        {
            ScanByNeighbours(site);
        }
        else
        {
            ScanByOpeningHours(site);
        }

        int tries = 0;
        for (int leg = scan.NextCheapest(Scan.NoLeg); leg != Scan.NoLeg; leg = scan.NextCheapest(leg))
        {
            bool mustGoOn = triesEveryLeg && best.Leg == Scan.NoLeg;
            if (tries >= WaivedTries && !mustGoOn)
            {
                return;
            }

            bool skips = !triesEveryLeg && random.Chance(4 * SkipChance);
            if (!skips)
            {
                TakeIfBetter(site, leg, Waiving.Counted, ref best);
                tries++;
            }
        }
    }

    private bool TakeIfBetter(int site, int leg, Waiving waiving, ref Candidate best)
    {
        int van = _legs.Route[leg];
        var before = _legs.TotalsOf(van).Score;
        bool isAlreadyWaived = before.WaivedTimetables > 0;
        if (working.JudgeWith(site, leg, isAlreadyWaived ? Waiving.Counted : waiving) is not { } after)
        {
            return false;
        }

        var rise = after - before;
        if (best.Leg != Scan.NoLeg && rise.Compare(best.Rise) >= 0)
        {
            return false;
        }

        best = new(leg, rise, after);
        return true;
    }

    // The legs' own times keep the visit gap, so those for opening hours alone are worked out here.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanByOpeningHours(int site)
    {
        var changes = scan.Changes;
        var nodes = _region.Loose;
        var seconds = _region.Seconds;
        changes.Fill(Scan.Barred);
        for (int van = _region.Sites; van < _region.VansEnd; van++)
        {
            int leg = van;
            float time = nodes[van].Open;
            do
            {
                changes[leg] = nodes[site].FirstFrom(time + seconds[leg, site]);
                int next = _legs.Next[leg];
                time = nodes[next].FirstFrom(time + seconds[leg, next]) + nodes[next].Service;
                leg = next;
            }
            while (leg != van);

            time = nodes[van].Close;
            do
            {
                int next = leg;
                leg = _legs.Previous[next];
                float after = nodes[site].Service + seconds[site, next];
                bool fits = changes[leg] <= Math.Min(nodes[site].Close, time - after)
                    && ScalarScan.HasRoom(_region, _legs, site, leg)
                    && FitsShift(leg, seconds[leg, site] + after);
                changes[leg] = fits ? ScalarScan.Change(_region, _legs, site, leg) : Scan.Barred;
                time = nodes[leg].LastUpTo(time - seconds[leg, next] - nodes[leg].Service);
            }
            while (leg != van);
        }
    }

    // A duty's own times are estimates, so here only the hours of the stops on either side rule a leg out.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanByNeighbours(int site)
    {
        var changes = scan.Changes;
        var nodes = _region.Loose;
        var cost = _region.Cost;
        for (int leg = 0; leg < changes.Length; leg++)
        {
            int van = _legs.Route[leg];
            if (van == LegArrays.NoRoute || !ScalarScan.HasRoom(_region, _legs, site, leg) || !_region.Suits(site, van))
            {
                changes[leg] = Scan.Barred;
                continue;
            }

            int end = _legs.Duty.End[leg];
            float starts = nodes[site].FirstFrom(Math.Max(nodes[van].Open, nodes[leg].Open + nodes[leg].Service));
            bool fits = starts <= nodes[site].Close && starts + nodes[site].Service <= Math.Min(nodes[van].Close, nodes[end].Close);
            changes[leg] = fits ? cost[leg, site] + cost[site, end] - cost[leg, end] : Scan.Barred;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FitsShift(int leg, float seconds) => !_region.LimitsWaitOrShift || seconds <= _legs.ShiftSeconds[leg];

    private readonly record struct Candidate(int Leg, RouteScore Rise, RouteScore Score);
}
