using Dispatch.Domain.Networks;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Osm;

/// <summary>Where a van may drive, from OpenStreetMap's tags.</summary>
internal static class VanProfile
{
    private const double HeightMetres = 2.5;
    private const double WidthMetres = 2.0;
    private const double WeightTonnes = 3.5;

    private enum Access
    {
        Unstated,
        Open,
        Local,
        Closed,
    }

    /// <summary>How a van drives this way, or null if it may not. A square mapped as an area is driven round its edge.</summary>
    public static Driving? Drive(Tags tags)
    {
        if (ClassOf(tags) is not { } roadClass || tags.First("impassable") == "yes" || tags.First("smoothness") == "impassable")
        {
            return null;
        }

        string? oneWay = tags.First("oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway")
            ?? (tags.First("junction") is "roundabout" or "circular" || tags.First("highway") == "motorway" ? "yes" : null);
        float forwardKph = oneWay is "-1" or "reverse" or "reversible" ? 0 : Kph(":forward");
        float backwardKph = oneWay is "yes" or "true" or "1" or "reversible" ? 0 : Kph(":backward");
        bool isLocal = AccessOf(tags) == Access.Local || tags.First("highway") is "pedestrian" or "track"
            || tags.First("service") is "parking_aisle" or "driveway" or "drive-through";
        bool canStop = roadClass is not (RoadClass.Motorway or RoadClass.Ferry) && tags.First("tunnel") != "yes";
        return forwardKph + backwardKph > 0 ? new Driving(forwardKph, backwardKph, roadClass, isLocal, canStop) : null;

        float Kph(string direction) =>
            AccessOf(tags, direction) == Access.Closed || IsTooTight(tags, direction) ? 0 : VanSpeeds.Kph(roadClass, tags, direction);
    }

    public static bool IsBarrier(Tags tags) => tags.First("barrier") is { } barrier && (IsTooTight(tags) || AccessOf(tags) switch
    {
        Access.Unstated => tags.First("locked") == "yes" || !(IsPassable(barrier) || tags.First("bollard") == "rising"),
        var access => access == Access.Closed,
    });

    /// <summary>The kind of a turn restriction that binds vans, such as <c>no_left_turn</c>. A part-time one binds all day.</summary>
    public static string? Restriction(Tags tags)
    {
        string? kind = tags.First(
            "restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle", "restriction", "restriction:conditional");
        bool exempt = (tags.First("except") ?? "").Split(';', StringSplitOptions.TrimEntries)
            .Any(who => who is "motorcar" or "motor_vehicle" or "vehicle");
        return !exempt && kind?.Split('_') is ["no" or "only", ..] && !kind.Contains("on_red", StringComparison.Ordinal) ? kind : null;
    }

    private static RoadClass? ClassOf(Tags tags) => tags.First("highway") switch
    {
        "motorway" or "motorway_link" => RoadClass.Motorway,
        "trunk" or "trunk_link" => RoadClass.Trunk,
        "primary" or "primary_link" => RoadClass.Primary,
        "secondary" or "secondary_link" => RoadClass.Secondary,
        "tertiary" or "tertiary_link" => RoadClass.Tertiary,
        "unclassified" or "road" => RoadClass.Unclassified,
        "residential" => RoadClass.Residential,
        "service" when tags.First("service") != "emergency_access" => RoadClass.Service,
        "living_street" => RoadClass.LivingStreet,
        "pedestrian" or "track" when InvitesMotors(tags) => RoadClass.LivingStreet,
        null when tags.First("route") == "ferry" && InvitesMotors(tags) => RoadClass.Ferry,
        _ => null,
    };

    private static bool InvitesMotors(Tags tags) =>
        Parse(tags.First("motorcar", "motor_vehicle", "vehicle")) is Access.Open or Access.Local;

    private static Access AccessOf(Tags tags, string direction = "") => Parse(tags.First(
        "motorcar" + direction, "motorcar", "motor_vehicle" + direction, "motor_vehicle",
        "vehicle" + direction, "vehicle", "access" + direction, "access"));

    // Of a list such as "agricultural;delivery", the most open value holds.
    private static Access Parse(string? values) => values is null ? Access.Unstated : values.Split(';').Min(value => value.Trim() switch
    {
        "yes" or "permissive" or "designated" or "official" or "public" => Access.Open,
        "destination" or "delivery" or "customers" => Access.Local,
        "unknown" => Access.Unstated,
        _ => Access.Closed,
    });

    private static bool IsPassable(string barrier) => barrier is "gate" or "lift_gate" or "swing_gate" or "sliding_gate" or "toll_booth"
        or "border_control" or "cattle_grid" or "entrance" or "sally_port" or "height_restrictor" or "arch" or "kerb" or "no";

    // The signed limit and the physical one may both be mapped, and the tighter holds.
    private static bool IsTooTight(Tags tags, string direction = "")
    {
        string? Limit(string key) => tags.First(key + direction, key);
        return Quantities.Metres(Limit("maxheight")) < HeightMetres || Quantities.Metres(Limit("maxheight:physical")) < HeightMetres
            || Quantities.Metres(Limit("maxwidth")) < WidthMetres || Quantities.Metres(Limit("maxwidth:physical")) < WidthMetres
            || Quantities.Tonnes(Limit("maxweight")) < WeightTonnes || Quantities.Tonnes(Limit("maxweightrating")) < WeightTonnes;
    }
}
