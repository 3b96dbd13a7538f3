using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Osm;

/// <summary>Mean daytime speeds of a van, junctions included.</summary>
internal static class VanSpeeds
{
    private const double ShareOfLimit = 0.8;
    private const double SlipRoadKph = 40;
    private const double UnpavedKph = 20;

    public static float Kph(RoadClass roadClass, Tags tags, string direction)
    {
        var (usual, top) = Of(roadClass);
        double? limit = Quantities.Kph(
            tags.First("maxspeed" + direction, "maxspeed", "zone:maxspeed", "maxspeed:type", "source:maxspeed", "zone:traffic"));
        double kph = limit is null ? usual : Math.Min(top, ShareOfLimit * limit.Value);
        if (tags.First("highway")?.EndsWith("_link", StringComparison.Ordinal) == true)
        {
            kph = Math.Min(kph, SlipRoadKph);
        }

        if (tags.First("surface") is "unpaved" or "gravel" or "dirt" or "earth" or "ground" or "grass" or "sand" or "mud")
        {
            kph = Math.Min(kph, UnpavedKph);
        }

        return (float)Math.Max(1, kph);
    }

    /// <summary>The speed where no limit is mapped, and the most that a generous limit can raise it to.</summary>
    public static (double UsualKph, double TopKph) Of(RoadClass roadClass) => roadClass switch
    {
        RoadClass.Motorway => (85, 95),
        RoadClass.Trunk => (60, 85),
        RoadClass.Primary => (45, 70),
        RoadClass.Secondary => (40, 60),
        RoadClass.Tertiary => (35, 50),
        RoadClass.Unclassified => (25, 40),
        RoadClass.Residential => (22, 25),
        RoadClass.Service => (12, 15),
        RoadClass.Ferry => (10, 10),
        _ => (8, 10),
    };
}
