namespace Dispatch.Studies.Relief;

/// <summary>Items to send from one depot to several areas over several periods (Forghani, Sadeghi and Afzoon).</summary>
/// <param name="Minutes">Between places: the depot is 0, and area j is j + 1.</param>
internal sealed record ReliefCase(int Periods, Fleet Vehicles, Item[] Items, Area[] Areas, double[][] Minutes);

internal sealed record Fleet(int Count, double Kg, double CubicMetres, double MinutesPerPeriod);

/// <param name="LatePenalties">
/// For each unit still owed at the end of its last period of grace, of the next, and so on. The last repeats.
/// </param>
internal sealed record Item(string Id, double Kg, double CubicMetres, int GracePeriods, double[] LatePenalties, double UnmetPenalty);

/// <param name="Demand">By item and period.</param>
internal sealed record Area(string Id, double[][] Demand)
{
    public double Asked { get; } = Demand.Sum(ofItem => ofItem.Sum());
}
