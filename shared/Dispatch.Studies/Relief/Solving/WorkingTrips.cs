using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Relief.Solving;

/// <summary>Trips that are being changed, with loads that are quick guesses. The linear programme loads them properly afterwards.</summary>
internal sealed class WorkingTrips
{
    private readonly ReliefCase _study;
    private readonly Random _random;
    private readonly Trip[][] _periods, _before;
    private readonly double[] _thirdOfALoad;
    private Move _last = new([], []);

    public WorkingTrips(ReliefCase study, Ledger ledger, IEnumerable<Trip> trips, Random random)
    {
        (_study, Ledger, _random) = (study, ledger, random);
        var byPeriod = trips.ToLookup(trip => trip.Period);
        (_periods, _before) = (Table.Of(study.Periods, t => byPeriod[t].ToArray()), new Trip[study.Periods][]);
        _thirdOfALoad = [.. study.Items.Select(i => Math.Min(study.Vehicles.Kg / i.Kg, study.Vehicles.CubicMetres / i.CubicMetres) / 3)];
        Book(Trips, 1);
        ledger.Recentre();
    }

    public Ledger Ledger { get; }

    public double Minutes { get; private set; }

    public int Count { get; private set; }

    public Trip[] Trips => [.. _periods.SelectMany(trips => trips)];

    public Trip this[int index]
    {
        get
        {
            int t = 0;
            for (; index >= _periods[t].Length; t++)
            {
                index -= _periods[t].Length;
            }

            return _periods[t][index];
        }
    }

    /// <summary>The trips that this one's vehicle makes in its period.</summary>
    public Trip[] ShiftOf(Trip trip) => Array.FindAll(_periods[trip.Period], other => other.Vehicle == trip.Vehicle);

    /// <summary>Makes a move, if its tours fit the vehicles and the limit. <see cref="Undo"/> takes it back.</summary>
    public bool Try(Move move, double minutesLimit)
    {
        double added = Trip.MinutesOf(move.Added) - Trip.MinutesOf(move.Removed);
        if (added > 0 && Minutes + added > minutesLimit * (1 + 1e-10))
        {
            return false;
        }

        _periods.CopyTo(_before, 0);
        foreach (var gone in move.Removed)
        {
            var trips = _periods[gone.Period];
            int at = Array.IndexOf(trips, gone);
            _periods[gone.Period] = [.. trips.AsSpan(0, at), .. trips.AsSpan(at + 1)];
        }

        foreach (var trip in move.Added)
        {
            if (Shifts.With(_periods[trip.Period], trip, _study.Vehicles) is not { } placed)
            {
                _before.CopyTo(_periods, 0);
                return false;
            }

            _periods[trip.Period] = placed;
        }

        _last = move;
        Book(move.Removed, -1);
        Book(move.Added, 1);
        foreach (var trip in move.Added)
        {
            Load(trip);
        }

        return true;
    }

    public void Undo()
    {
        Book(_last.Added, -1);
        Book(_last.Removed, 1);
        _before.CopyTo(_periods, 0);
    }

    private void Book(Trip[] trips, int sign)
    {
        (Minutes, Count) = (Minutes + (sign * Trip.MinutesOf(trips)), Count + (sign * trips.Length));
        foreach (var trip in trips)
        {
            for (int at = 0, items = _study.Items.Length; at < trip.Loads.Length; at++)
            {
                if (trip.Loads[at] > 0)
                {
                    Ledger.Add(trip.Tour.Areas[at / items], at % items, trip.Period, sign * trip.Loads[at]);
                }
            }
        }
    }

    // Fills an empty trip a helping at a time, each the one that gains most for the share of the remaining room that it takes.
    private void Load(Trip trip)
    {
        var (items, fleet, bias) = (_study.Items, _study.Vehicles, _random.NextDouble());
        var (kg, cubicMetres) = (fleet.Kg, fleet.CubicMetres);
        var helpings = trip.Loads.Length <= 256 ? stackalloc Helping[trip.Loads.Length] : new Helping[trip.Loads.Length];
        for (int at = 0; at < helpings.Length; at++)
        {
            helpings[at] = NextHelping(trip.Tour.Areas[at / items.Length], at % items.Length, trip.Period);
        }

        for (int rounds = 0; rounds < 6 * helpings.Length + 6 && kg > 1e-9 * fleet.Kg && cubicMetres > 1e-9 * fleet.CubicMetres; rounds++)
        {
            int best = Worthiest(trip.Tour.Areas, helpings, bias / kg, (1 - bias) / cubicMetres);
            if (best < 0)
            {
                return;
            }

            var (area, i) = (trip.Tour.Areas[best / items.Length], best % items.Length);
            double amount = Math.Min(helpings[best].Amount, Math.Min(kg / items[i].Kg, cubicMetres / items[i].CubicMetres));
            Ledger.Add(area, i, trip.Period, amount);
            (kg, cubicMetres) = (kg - (amount * items[i].Kg), cubicMetres - (amount * items[i].CubicMetres));
            (trip.Loads[best], helpings[best]) = (trip.Loads[best] + amount, NextHelping(area, i, trip.Period));
        }
    }

    private int Worthiest(int[] areas, ReadOnlySpan<Helping> helpings, double kgPrice, double cubicMetrePrice)
    {
        var (best, at, mostWorth) = (-1, 0, 0.0);
        foreach (int area in areas)
        {
            foreach (var item in _study.Items)
            {
                if (helpings[at].Amount > 0)
                {
                    double room = helpings[at].Amount * (1e-12 + (kgPrice * item.Kg) + (cubicMetrePrice * item.CubicMetres));
                    double gain = Ledger.Gain(area, helpings[at]);
                    (best, mostWorth) = gain > mostWorth * room ? (at, gain / room) : (best, mostWorth);
                }

                at++;
            }
        }

        return best;
    }

    private Helping NextHelping(int area, int i, int period)
    {
        double amount = double.MinNative(Ledger.Owed(area, i, period), double.MinNative(_thirdOfALoad[i], _study.Areas[area].Asked / 12));
        return amount > 1e-9 ? Ledger.Weigh(area, i, period, amount) : default;
    }
}
