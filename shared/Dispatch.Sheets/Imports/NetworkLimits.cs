using Dispatch.Domain;

namespace Dispatch.Sheets;

/// <summary>A file may list more than one vault can take, so the limits apply only once its entries are to make a network.</summary>
internal static class NetworkLimits
{
    public static IReadOnlyList<Site> Check(IReadOnlyList<Site> sites, string source) => AtMost(sites, Limits.Sites, "sites", source);

    public static IReadOnlyList<Vehicle> Check(IReadOnlyList<Vehicle> vehicles, string source) =>
        AtMost(vehicles, Limits.Vehicles, "vehicles", source);

    private static IReadOnlyList<T> AtMost<T>(IReadOnlyList<T> items, int most, string subject, string source) => items.Count <= most
        ? items
        : throw new BadInputException(source, $"has {items.Count} {subject}, but a vault takes {most} at most; choose some with --where");
}
