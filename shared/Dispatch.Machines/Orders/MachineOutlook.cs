using Dispatch.Machines.Forecasts;

namespace Dispatch.Machines.Orders;

/// <param name="Days">From the day that is ordered for, and at least <see cref="RefillModel.DaysAhead"/>.</param>
internal sealed record MachineOutlook(Machine Machine, Balance Balance, DayForecast[] Days)
{
    /// <summary>The chance that the balance does not last until a van comes, so many days on.</summary>
    public double DryChance(int days)
    {
        DayForecast[] ahead = [.. Days[..days], Days[days].Times(Machine.ShareBeforeVan)];
        double deviation = double.Hypot(DayForecast.DeviationOfSum(ahead), Balance.Deviation);
        double spare = Balance.Cash - ahead.Sum(day => day.Mean);

        // The logistic curve with the same deviation.
        return deviation > 0 ? 1 / (1 + Math.Exp(spare * Math.PI / (Math.Sqrt(3) * deviation))) : 0;
    }
}
