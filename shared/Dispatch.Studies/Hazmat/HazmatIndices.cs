namespace Dispatch.Studies.Hazmat;

/// <summary>The seven indices of Ghaderi and Maghouli's table 2.</summary>
/// <param name="Ei">Equity: how much the risk per head varies over all edges and terminal sites. Lower is fairer.</param>
/// <param name="Rei">The same over those in use.</param>
/// <param name="Adi">How little risk a shipment's paths share, on average; a shipment with one path counts as 0.</param>
internal sealed record HazmatIndices(
    double TotalCost, double TotalRisk, double TotalEdgeRisk, double LargestEdgeRisk, double Ei, double Rei, double Adi)
{
    public static HazmatIndices Of(HazmatCase study, HazmatPlan plan)
    {
        var exposure = Exposure.Of(study, plan);
        var places = study.Edges.Select(edge => edge.Population)
            .Concat(study.Nodes.Select(node => node.Terminal?.Population ?? 0))
            .Zip(RiskByPlace(exposure), (people, risk) => (People: people, Risk: risk))
            .Where(place => place.People > 0).ToList();
        return new(
            exposure.Cost,
            RiskByPlace(exposure).Sum(),
            exposure.EdgeRisk.Sum(),
            exposure.EdgeRisk.Append(0).Max(),
            Variation(places),
            Variation(places.FindAll(place => place.Risk > 0)),
            study.Shipments.Join(plan.Shipments, s => s.Id, s => s.Id, (s, sent) => Dissimilarity(study, s, sent.Paths)).DefaultIfEmpty()
                .Average());
    }

    // Equations 40 and 45: deviations are from the risk per head of everyone, not from the mean of the places.
    private static double Variation(List<(double People, double Risk)> places)
    {
        double mean = places.Sum(place => place.Risk) / places.Sum(place => place.People);
        return mean > 0 ? Math.Sqrt(places.Average(place => Math.Pow((place.Risk / place.People) - mean, 2))) / mean : 0;
    }

    // Paths are compared by the risk of one unit, so that the shares in which a shipment is split do not matter.
    private static double Dissimilarity(HazmatCase study, Shipment shipment, IReadOnlyList<ShipmentPath> paths)
    {
        if (paths.Count < 2)
        {
            return 0;
        }

        var risks = paths.Select(path => RiskByPlace(new Exposure(study).Add(shipment, [path with { Amount = 1 }]))).ToList();
        return risks.SelectMany(
            (a, i) => risks.Skip(i + 1).Select(b => (Shared: a.Zip(b, Math.Min).Sum(), Joint: a.Zip(b, Math.Max).Sum())))
            .Average(pair => pair.Joint > 0 ? 1 - (pair.Shared / pair.Joint) : 0);
    }

    private static double[] RiskByPlace(Exposure exposure) => [.. exposure.EdgeRisk, .. exposure.TerminalRisk];
}
