namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>An optimum of the path programme, with the prices that say which paths it lacks.</summary>
/// <param name="Built">By terminal, from 0 to 1.</param>
/// <param name="Unsent">By shipment, the share left behind.</param>
internal sealed record PathOptimum(double Value, Flow Flow, double[] Built, double[] Unsent)
{
    public required int[] BrokenRows { get; init; }

    public required double[] RowPrices { get; init; }

    public required double CostPrice { get; init; }

    public required double[] ShipmentPrices { get; init; }

    public bool SendsAll => Unsent.All(share => share <= 10 * Flow.LeastShare);
}
