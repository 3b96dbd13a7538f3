namespace Dispatch.Domain.Networks;

/// <summary>OpenStreetMap's classes of road, the most important first.</summary>
internal enum RoadClass
{
    Motorway,
    Trunk,
    Primary,
    Secondary,
    Tertiary,
    Unclassified,
    Residential,
    Service,
    LivingStreet,
    Ferry,
}
