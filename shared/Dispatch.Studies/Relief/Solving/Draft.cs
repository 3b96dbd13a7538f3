using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Relief;

/// <summary>Trips that are being changed, with loads that are quick guesses. The linear programme loads them properly afterwards.</summary>
internal sealed class Draft
{
    private readonly ReliefCase _study;
    private readonly Random _random;
    private Trip[][] _periods, _before;
    private readonly List<(Trip Trip, int Sign)> _changes = [];

    public Draft(ReliefCase study, Ledger ledger, IEnumerable<Trip> trips, Random random)
    {
        (_study, Ledger, _random) = (study, ledger, random);
        var byPeriod = trips.ToLookup(trip => trip.Period);
        _before = _periods = Table.Of(study.Periods, t => byPeriod[t].ToArray());
        Array.ForEach(Trips, trip => Book(trip, 1));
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
        _changes.Clear();
        (_before, _periods) = (_periods, [.. _periods]);
        double added = move.Added.Sum(trip => trip.Tour.Minutes) - move.Removed.Sum(trip => trip.Tour.Minutes);
        Array.ForEach(
            move.Removed, gone => _periods[gone.Period] = Array.FindAll(_periods[gone.Period], trip => !ReferenceEquals(trip, gone)));
        if ((added > 0 && Minutes + added > minutesLimit * (1 + 1e-10)) || !Array.TrueForAll(move.Added, Place))
        {
            _periods = _before;
            return false;
        }

        _changes.AddRange(move.Removed.Select(trip => (trip, -1)));
        _changes.AddRange(move.Added.Select(trip => (trip, 1)));
        _changes.ForEach(change => Book(change.Trip, change.Sign));
        Array.ForEach(move.Added, Load);
        return true;
    }

    public void Undo()
    {
        _changes.ForEach(change => Book(change.Trip, -change.Sign));
        _periods = _before;
    }

    private bool Place(Trip trip)
    {
        var placed = Shifts.With(_periods[trip.Period], trip, _study.Vehicles);
        _periods[trip.Period] = placed ?? _periods[trip.Period];
        return placed is not null;
    }

    private void Book(Trip trip, int sign)
    {
        (Minutes, Count) = (Minutes + (sign * trip.Tour.Minutes), Count + sign);
        for (int at = 0, items = _study.Items.Length; at < trip.Loads.Length; at++)
        {
            if (trip.Loads[at] > 0)
            {
                Ledger.Add(trip.Tour.Areas[at / items], at % items, trip.Period, sign * trip.Loads[at]);
            }
        }
    }

    // Fills an empty trip a helping at a time, each the one that gains most for the share of the remaining room that it takes.
    private void Load(Trip trip)
    {
        var (items, fleet, bias) = (_study.Items, _study.Vehicles, _random.NextDouble());
        var (kg, cubicMetres) = (fleet.Kg, fleet.CubicMetres);
        Span<(double Amount, double GainEach)> helpings = new (double, double)[trip.Loads.Length];
        for (int best = -1, rounds = 0; rounds < 6 * helpings.Length + 6; rounds++)
        {
            var (changedStop, mostWorth) = (best < 0 ? -1 : best / items.Length, 0.0);
            best = -1;
            for (int at = 0; at < helpings.Length; at++)
            {
                var item = items[at % items.Length];
                helpings[at] = changedStop < 0 || changedStop == at / items.Length ? Helping(trip, at) : helpings[at];
                double worth = helpings[at].GainEach / (1e-12 + (bias * item.Kg / kg) + ((1 - bias) * item.CubicMetres / cubicMetres));
                (best, mostWorth) = worth > mostWorth ? (at, worth) : (best, mostWorth);
            }

            if (best < 0)
            {
                return;
            }

            var chosen = items[best % items.Length];
            double amount = Math.Min(helpings[best].Amount, Math.Min(kg / chosen.Kg, cubicMetres / chosen.CubicMetres));
            Ledger.Add(trip.Tour.Areas[best / items.Length], best % items.Length, trip.Period, amount);
            (trip.Loads[best], kg, cubicMetres) =
                (trip.Loads[best] + amount, kg - (amount * chosen.Kg), cubicMetres - (amount * chosen.CubicMetres));
            if (kg < 1e-9 * fleet.Kg || cubicMetres < 1e-9 * fleet.CubicMetres)
            {
                return;
            }
        }
    }

    private (double Amount, double GainEach) Helping(Trip trip, int at)
    {
        var (area, i) = (trip.Tour.Areas[at / _study.Items.Length], at % _study.Items.Length);
        double vehicleful = Math.Min(_study.Vehicles.Kg / _study.Items[i].Kg, _study.Vehicles.CubicMetres / _study.Items[i].CubicMetres);
        double amount = Math.Min(Ledger.Owed(area, i, trip.Period), Math.Min(vehicleful / 3, _study.Areas[area].Asked / 12));
        return amount > 1e-9 ? (amount, Ledger.Gain(area, i, trip.Period, amount) / amount) : default;
    }
}
