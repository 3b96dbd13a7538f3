using System.Security.Cryptography;
using System.Text;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;

namespace Dispatch.Domain.Tests;

/// <summary>Thousands of results in one line: how many there are, and their hash.</summary>
internal static class Golden
{
    public static string Digest(IReadOnlyList<string> results) =>
        $"{results.Count} {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', results))))[..16]}";

    public static string Text(Route route) =>
        $"{route.Vehicle}/{route.Trip} {route.Depart} "
        + $"{string.Join(' ', route.Stops.Select(stop => $"{stop.Site}@{stop.Start}"))} {route.Return}";

    public static string Text(Trip trip) => $"{Text(trip.ToRoute())} {trip.Load} {trip.FixedLegs} {trip.Variance} {trip.Abandoned}";

    public static string Text(IEnumerable<Waiver> waivers) =>
        string.Join(';', waivers.Select(waiver => $"{waiver.Rule} {waiver.Vehicle} {waiver.From} {waiver.To} {waiver.MissMinutes}"));
}
