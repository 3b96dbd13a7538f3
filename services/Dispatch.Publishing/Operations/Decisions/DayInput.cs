using Dispatch.Domain.Duties;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>Holds the ids in a request to the network of its day.</summary>
internal static class DayInput
{
    public static void RequireSite(Network network, string site) =>
        Require(network.HasSite(site), "site", site, "a site of this day's network");

    public static void RequireVan(Network network, string? vehicle) =>
        Require(network.Vehicles.Any(van => van.Id == vehicle), "vehicle", vehicle, "in this day's fleet");

    public static void RequireLink(Network network, Roadblock link)
    {
        Require(network.PlaceOf(link.From) is not null, "from", link.From, "a place of this day's network");
        Require(network.PlaceOf(link.To) is not null && link.To != link.From, "to", link.To, "another place of this day's network");
    }

    private static void Require(bool known, string field, string? id, string what)
    {
        if (!known)
        {
            throw new BadInputException(field, $"'{id}' is not {what}");
        }
    }
}
