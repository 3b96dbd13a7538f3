using Dispatch.Formats.Json;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Hazmat;

internal static class HazmatReader
{
    public static HazmatCase Read(JsonField root)
    {
        FormatVersion.Check(root);
        var nodeIds = new HashSet<string>();
        Node[] nodes = [.. root["nodes"].AtLeastOne(2000).Select(node => new Node(
            node["id"].Id(nodeIds), node["x"].Optional?.Number(-1e12, 1e12), node["y"].Optional?.Number(-1e12, 1e12),
            TerminalOf(node["terminal"].Optional)))];
        var indexOf = nodes.Index().DistinctBy(node => node.Item.Id).ToDictionary(node => node.Item.Id, node => node.Index);

        var (joined, shipmentIds) = (new HashSet<(int, int)>(), new HashSet<string>());
        Edge[] edges = [.. root["edges"].AtLeastOne(20_000).Select(edge => EdgeOf(edge, indexOf, joined))];
        Shipment[] shipments = [.. root["shipments"].AtLeastOne(2000).Select(shipment =>
        {
            string id = shipment["id"].Id(shipmentIds);
            var (from, to) = Ends(shipment, indexOf);
            return new Shipment(id, from, to, shipment["amount"].Positive(), shipment["hazard"].Positive());
        })];

        var modes = root["modes"];
        var study = new HazmatCase(TariffOf(modes["road"]), TariffOf(modes["rail"]), root["budget"].Quantity(), nodes, edges, shipments);
        root.ThrowIfFaulty();
        return study;
    }

    private static Tariff TariffOf(JsonField mode) => new(mode["costPerKm"].Quantity(), mode["accidentsPerKm"].Number(0, 1));

    private static Terminal? TerminalOf(JsonField? terminal) => terminal is null ? null : new(
        terminal["buildCost"].Quantity(),
        terminal["capacity"].Quantity(),
        terminal["handlingCost"].Quantity(),
        terminal["population"].Quantity(),
        terminal["accidentProbability"].Number(0, 1));

    private static Edge EdgeOf(JsonField edge, Dictionary<string, int> indexOf, HashSet<(int, int)> joined)
    {
        static Track? TrackOf(JsonField? track) => track is null ? null : new(track["km"].Quantity(), track["capacity"].Quantity());
        var (from, to) = Ends(edge, indexOf);
        var read = new Edge(from, to, edge["population"].Quantity(), TrackOf(edge["road"].Optional), TrackOf(edge["rail"].Optional));
        if (from >= 0 && to >= 0 && !joined.Add((Math.Min(from, to), Math.Max(from, to))))
        {
            edge.Fault("joins the same nodes as an earlier edge; an edge runs both ways, and holds both modes");
        }
        else if (read is { Road: null, Rail: null })
        {
            edge.Fault("needs a road, a rail or both");
        }

        return read;
    }

    private static (int From, int To) Ends(JsonField link, Dictionary<string, int> indexOf)
    {
        int NodeOf(JsonField end)
        {
            string id = end.Id();
            if (!indexOf.ContainsKey(id) && indexOf.Count > 0)
            {
                end.Fault($"'{id}' is not one of the nodes");
            }

            return indexOf.GetValueOrDefault(id, -1);
        }

        var to = link["to"];
        var ends = (From: NodeOf(link["from"]), To: NodeOf(to));
        if (ends.From >= 0 && ends.From == ends.To)
        {
            to.Fault("is the same node as from");
        }

        return ends;
    }
}
