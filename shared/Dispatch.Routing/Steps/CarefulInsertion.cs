using System.Runtime.CompilerServices;

namespace Dispatch.Routing;

/// <summary>Places one site with the judge's consent, waiving the visit gap or the limit on waiting where nothing better fits.</summary>
internal sealed unsafe class CarefulInsertion(WorkingRoutes working, Scan scan, SplitMix64 random)
{
    private const int StrictTries = 8;
    private const int WaivedTries = 4;
    private const float BlinkChance = 0.05f;

    private readonly Region _region = working.Region;
    private readonly LegArrays _legs = working.Legs;

    /// <param name="site">The node to place.</param>
    /// <param name="triesEveryLeg">Whether to go on until some leg takes it, so that failure proves that none does.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPlace(int site, bool triesEveryLeg)
    {
        var best = new Choice(Scan.NoLeg, default, default);
        int least = Math.Sign(_region.Problem.VisitAt(_region.Places[site]).Windows.LeastMissSeconds);
        int leg = scan.Cheapest(site);
        for (int tries = 0; leg != Scan.NoLeg && tries < StrictTries; leg = scan.Instead(leg))
        {
            // A route whose timetable is already waived is slow to judge, so it uses up more of the tries.
            tries += _legs.TotalsOf(_legs.Route[leg]).Score.WaivedTimetables > 0 ? 2 : 1;
            if ((triesEveryLeg || !random.Chance(BlinkChance)) && Consider(site, leg, Waiving.None, ref best) && best.Rise.Waivers <= least)
            {
                return Place(site, best);
            }
        }

        ScanByOpeningHours(site);
        leg = scan.Instead(Scan.NoLeg);
        for (int tries = 0; leg != Scan.NoLeg && (tries < WaivedTries || (triesEveryLeg && best.Leg == Scan.NoLeg));
            leg = scan.Instead(leg))
        {
            if (triesEveryLeg || !random.Chance(4 * BlinkChance))
            {
                Consider(site, leg, Waiving.Counted, ref best);
                tries++;
            }
        }

        return best.Leg != Scan.NoLeg && Place(site, best);
    }

    private bool Consider(int site, int leg, Waiving waiving, ref Choice best)
    {
        int van = _legs.Route[leg];
        var before = _legs.TotalsOf(van).Score;
        if (working.Judge(van, before.WaivedTimetables > 0 ? Waiving.Counted : waiving, site, leg) is not { } after
            || (best.Leg != Scan.NoLeg && (after - before).Compare(best.Rise) >= 0))
        {
            return false;
        }

        best = new(leg, after - before, after);
        return true;
    }

    private bool Place(int site, Choice choice)
    {
        working.Insert(site, choice.Leg);
        _legs.TotalsOf(_legs.Route[site]).Score = choice.Score;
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
        for (int van = _region.Sites; van < _region.Nodes; van++)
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
                bool fits = changes[leg] <= Math.Min(nodes[site].Close, time - after) && ScalarScan.HasRoom(_region, _legs, site, leg)
                    && (!_region.LimitsWaitOrShift || seconds[leg, site] + after <= _legs.ShiftSeconds[leg]);
                changes[leg] = fits ? ScalarScan.Change(_region, _legs, site, leg) : Scan.Barred;
                time = nodes[leg].LastUpTo(time - seconds[leg, next] - nodes[leg].Service);
            }
            while (leg != van);
        }
    }

    private readonly record struct Choice(int Leg, RouteScore Rise, RouteScore Score);
}
