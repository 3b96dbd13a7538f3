using Dispatch.Machines.Orders;

namespace Dispatch.Machines.Trials;

/// <summary>One machine's cash through a replay. It starts half full, and the first days are not counted.</summary>
internal sealed class MachineRun(Machine machine, int days)
{
    public const int WarmUpDays = 14;

    private int _day;

    public double Cash { get; private set; } = (double)machine.Capacity / 2;

    /// <summary>The days on which it was filled, counted from the first of the warm-up.</summary>
    public List<int> Fillings { get; } = [];

    public List<int> DryDays { get; } = [];

    /// <summary>At the end of each day.</summary>
    public double[] Idle { get; } = new double[days];

    /// <param name="asked">NaN, for a gap in the records, takes nothing out.</param>
    /// <returns>Whether the machine paid all that it was asked for.</returns>
    public bool Pass(double delivered, double asked)
    {
        double wanted = double.IsNaN(asked) ? 0 : asked;
        double beforeVan = Machine.ShareBeforeVan * wanted;
        bool paid = Pay(beforeVan);
        Cash += delivered;
        paid &= Pay(wanted - beforeVan);
        if (delivered > 0)
        {
            Fillings.Add(_day);
        }

        if (!paid)
        {
            DryDays.Add(_day);
        }

        Idle[_day++] = Cash;
        return paid;
    }

    public static bool Counts(int day) => day >= WarmUpDays;

    /// <summary>Interest and dry days.</summary>
    public double CostBesidesVisits(OrderCosts costs) =>
        costs.InterestFor(Idle.Skip(WarmUpDays).Sum()) + (costs.DryDay * DryDays.Count(Counts));

    private bool Pay(double wanted)
    {
        bool isEnough = wanted <= Cash;
        Cash = Math.Max(0, Cash - wanted);
        return isEnough;
    }
}
