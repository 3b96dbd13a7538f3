namespace Dispatch.Studies.Relief.Solving;

/// <summary>Fits a period's trips into its vehicles' minutes.</summary>
internal static class Shifts
{
    private const int SpareTries = 40;

    /// <returns>The trips and the new one, with their vehicles changed if need be; null if no way was found.</returns>
    public static Trip[]? With(Trip[] trips, Trip added, Fleet fleet)
    {
        Span<double> left = stackalloc double[fleet.Count];
        left.Fill(fleet.MinutesPerPeriod);
        foreach (var trip in trips)
        {
            left[trip.Vehicle] -= trip.Tour.Minutes;
        }

        int tightest = -1;
        for (int v = 0; v < left.Length; v++)
        {
            tightest = left[v] >= added.Tour.Minutes && (tightest < 0 || left[v] < left[tightest]) ? v : tightest;
        }

        if (tightest >= 0 || Trip.MinutesOf(trips) + added.Tour.Minutes > fleet.Count * fleet.MinutesPerPeriod)
        {
            return tightest < 0 ? null : [.. trips, added with { Vehicle = tightest }];
        }

        Trip[] longestFirst = [.. trips, added];
        Array.Sort(longestFirst, static (a, b) => b.Tour.Minutes.CompareTo(a.Tour.Minutes));
        left.Fill(fleet.MinutesPerPeriod);
        int tries = longestFirst.Length + SpareTries;
        return Pack(longestFirst, 0, left, ref tries) ? longestFirst : null;
    }

    // First fit, with a little backtracking.
    private static bool Pack(Trip[] trips, int next, Span<double> left, ref int tries)
    {
        for (int v = 0; next < trips.Length && v < left.Length && tries > 0; v++)
        {
            double before = left[v];
            if (before >= trips[next].Tour.Minutes && left.IndexOf(before) == v)
            {
                (left[v], tries) = (before - trips[next].Tour.Minutes, tries - 1);
                if (Pack(trips, next + 1, left, ref tries))
                {
                    trips[next] = trips[next] with { Vehicle = v };
                    return true;
                }

                left[v] = before;
            }
        }

        return next == trips.Length;
    }
}
