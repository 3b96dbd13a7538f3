using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Production.Solving;

/// <summary>The terms of a stop in one period: its cost when empty, its cost for each unit, and the most it can take.</summary>
internal readonly record struct Offer(double Fixed, double PerUnit, double Room, int Vehicle = 0, int At = 0);

/// <summary>One customer's amounts by period, what they save on buying, and when the plant makes them.</summary>
internal sealed record Order(double[] Amounts, double[] MadeIn, double Saving);

/// <summary>
/// Decides greedily which visits one customer gets and what each brings, given the plant's setups.
/// It is an estimate, which leaves the plant's storage to the linear programme.
/// </summary>
internal sealed class Orders
{
    private const int MostPeriodsAhead = 8;

    private readonly ProductionCase _study;
    private readonly Lot[]?[] _lots;
    private readonly double[][] _need, _storage;
    private readonly (int MadeIn, double Price)[][] _sources;
    private readonly double[] _needLeft, _storageLeft, _roomLeft, _makingLeft;

    /// <param name="setUp">By period and product.</param>
    public Orders(ProductionCase study, bool[][] setUp)
    {
        var (periods, products) = (study.Periods, study.Products.Length);
        (_study, _lots) = (study, new Lot[study.Customers.Length][]);
        static double InitialLeft(Customer customer, int p, int after) =>
            Math.Max(0, customer.Store.Initial[p] - customer.Demand[p].Take(after).Sum());
        _need = Array.ConvertAll(study.Customers, customer => Table.Of(products * periods, at =>
            Math.Max(0, customer.Demand[at / periods][at % periods] - InitialLeft(customer, at / periods, at % periods))));
        _storage = Array.ConvertAll(study.Customers, customer => Table.Of(periods, t =>
            customer.Store.Storage - Enumerable.Range(0, products).Sum(p => InitialLeft(customer, p, t + 1))));
        _sources = Table.Of(products, periods, (p, t) => Array.FindLastIndex(setUp, t, inPeriod => inPeriod[p]) is var made and >= 0
            ? (made, study.Products[p].UnitCost + ((t - made) * study.Plant.HoldingCost[p]))
            : (t, study.Plant.Initial[p] > 0 ? 0 : double.PositiveInfinity));
        (_needLeft, _storageLeft, _roomLeft, _makingLeft) =
            (new double[products * periods], new double[periods], new double[periods], new double[periods]);
    }

    /// <summary>What the customer needs in some periods from this one on, and the mean saving on each unit of it.</summary>
    public (double Amount, double SavingEach) Need(int customer, int period, int periods)
    {
        var (amount, saving) = (0.0, 0.0);
        foreach (var lot in LotsOf(customer))
        {
            double need = lot.Delivered == period && lot.Used < period + periods ? _need[customer][lot.Need] : 0;
            (amount, saving) = (amount + need, saving + (need * lot.Saving));
        }

        return (amount, amount > 0 ? saving / amount : 0);
    }

    /// <summary>Switches visits on and off, one and two at a time, while that pays.</summary>
    /// <param name="visits">By period: where to start, and afterwards the choice.</param>
    /// <param name="kept">A period whose visit is not to be switched, or -1.</param>
    public void Improve(int customer, Offer[] offers, bool[] visits, int kept, double[] makingRoom)
    {
        double best = Fill(customer, offers, visits, makingRoom, null);
        for (int tried = 0, move = 0; tried < 2 * visits.Length; tried++, move = (move + 1) % (2 * visits.Length))
        {
            int first = move / 2, last = first + (move % 2);
            if (last < visits.Length && first != kept && last != kept && (first == last || visits[first] != visits[last]))
            {
                (visits[first], visits[last]) = (!visits[first], !visits[last]);
                if (Fill(customer, offers, visits, makingRoom, null) is var gain && gain > best + 1e-9)
                {
                    (best, tried) = (gain, 0);
                }
                else
                {
                    (visits[first], visits[last]) = (!visits[first], !visits[last]);
                }
            }
        }
    }

    public Order For(int customer, Offer[] offers, bool[] visits, double[] makingRoom)
    {
        var order = new Order(new double[visits.Length], new double[visits.Length], 0);
        double gain = Fill(customer, offers, visits, makingRoom, order);
        for (int t = 0; t < visits.Length; t++)
        {
            gain += visits[t] ? offers[t].Fixed + (offers[t].PerUnit * order.Amounts[t]) : 0;
        }

        return order with { Saving = gain };
    }

    // Takes the lots in order of saving, each as far as the stop, the store and the plant have room. Returns the net gain.
    private double Fill(int customer, Offer[] offers, bool[] visits, double[] makingRoom, Order? order)
    {
        double gain = 0;
        for (int t = 0; t < visits.Length; t++)
        {
            (gain, _roomLeft[t]) = visits[t] ? (gain - offers[t].Fixed, offers[t].Room) : (gain, 0);
        }

        _need[customer].CopyTo(_needLeft, 0);
        _storage[customer].CopyTo(_storageLeft, 0);
        makingRoom.CopyTo(_makingLeft, 0);
        foreach (var lot in LotsOf(customer))
        {
            if (_roomLeft[lot.Delivered] <= 0 || _needLeft[lot.Need] <= 0 || lot.Saving <= offers[lot.Delivered].PerUnit)
            {
                continue;
            }

            double amount = Math.Min(_needLeft[lot.Need], Math.Min(_roomLeft[lot.Delivered], _makingLeft[lot.MadeIn]));
            for (int t = lot.Delivered; t < lot.Used; t++)
            {
                amount = Math.Min(amount, _storageLeft[t]);
            }

            for (int t = lot.Delivered; t < lot.Used; t++)
            {
                _storageLeft[t] -= amount;
            }

            _needLeft[lot.Need] -= amount;
            _roomLeft[lot.Delivered] -= amount;
            _makingLeft[lot.MadeIn] -= amount;
            gain += amount * (lot.Saving - offers[lot.Delivered].PerUnit);
            order?.Amounts[lot.Delivered] += amount;
            order?.MadeIn[lot.MadeIn] += amount;
        }

        return gain;
    }

    private Lot[] LotsOf(int customer) => _lots[customer] ??= [.. (
        from p in Enumerable.Range(0, _study.Products.Length)
        from used in Enumerable.Range(0, _study.Periods)
        from ahead in Enumerable.Range(0, Math.Min(used, MostPeriodsAhead) + 1)
        let source = _sources[p][used - ahead]
        let saving = _study.Products[p].OutsourceCost - source.Price - (ahead * _study.Customers[customer].Store.HoldingCost[p])
        where saving > 0 && _need[customer][(p * _study.Periods) + used] > 0
        orderby saving descending, ahead
        select new Lot((p * _study.Periods) + used, source.MadeIn, used - ahead, used, saving))];

    /// <summary>One way to meet one product's need in one period.</summary>
    private readonly record struct Lot(int Need, int MadeIn, int Delivered, int Used, double Saving);
}
