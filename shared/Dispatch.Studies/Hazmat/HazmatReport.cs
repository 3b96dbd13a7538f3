using Dispatch.Studies.Reports;

namespace Dispatch.Studies.Hazmat;

internal static class HazmatReport
{
    public static void Describe(
        HazmatCase study, HazmatPlan plan, IEnumerable<(string Name, HazmatIndices Indices, bool Proven)> models, Page page)
    {
        var exposure = Exposure.Of(study, plan);
        page.Pictures(new HazmatMap(study, plan, exposure).ToSvg()).Heading("Terminals to build", 3)
            .Table(
                ["Node", "Building cost", "Transferred", "Capacity", "Risk"],
                study.Nodes.Index().Where(node => plan.Terminals.Contains(node.Item.Id)).Select(node => new object[]
                {
                    node.Item.Id, node.Item.Terminal!.BuildCost, exposure.Transferred[node.Index], node.Item.Terminal.Capacity,
                    exposure.TerminalRisk[node.Index],
                }));

        static object[] Row(string name, HazmatIndices i, string proof) =>
            [name, i.TotalCost, i.TotalRisk, i.TotalEdgeRisk, i.LargestEdgeRisk, i.Ei, i.Rei, i.Adi, proof];
        page.Heading("Paths", 3)
            .Table(["Shipment", "Amount", "Path"],
                plan.Shipments.SelectMany(s => s.Paths, (s, path) => new object[] { s.Id, path.Amount, Words(path) }))
            .Heading("Beside the five models")
            .Text("EI and REI measure how unevenly risk falls per head: less is fairer. ADI grows as a shipment's paths differ.")
            .Table(
                ["Model", "Total cost", "Total risk", "Total edge risk", "Largest edge risk", "EI", "REI", "ADI", "Proof"],
                [Row("Recommended", plan.Indices!, ""),
                    .. models.Select(m => Row(Page.Capitalised(m.Name), m.Indices, m.Proven ? "proven" : "best found"))],
                markedRow: 0);
    }

    private static string Words(ShipmentPath path) => string.Concat(path.Legs.Select((leg, i) =>
        (i > 0 && path.Legs[i - 1].Mode == leg.Mode
            ? ""
            : $"{(i > 0 ? ", then " : "")}{(leg.Mode == Mode.Road ? "road" : "rail")} {Page.Name(leg.From)}")
        + $" → {Page.Name(leg.To)}"));
}
