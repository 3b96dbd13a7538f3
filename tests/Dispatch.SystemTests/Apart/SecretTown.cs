using System.Text.Json.Nodes;

namespace Dispatch.SystemTests;

/// <summary>
/// A town for a real store, so far ahead that no cut-off comes. Its sites and amounts are easy to find where they must not be.
/// </summary>
internal static class SecretTown
{
    public const string FirstSite = "Qzsite1";

    public static string Json(string vault, int days) =>
        Town.Json(sites: 5, days, watchMinutes: 30)
            .Replace("\"B", "\"Qzsite").Replace("\"V\"", $"\"{vault}\"").Replace("\"2027-", "\"2527-");

    public static string NetworkOf(string json)
    {
        var network = JsonNode.Parse(json).AsObject();
        network.Remove("days");
        return network.ToJsonString();
    }

    public static void ShouldNotShowIn(string text) =>
        text.Split('\n')
            .Where(line => line.Contains("Qzsite", StringComparison.Ordinal) || line.Contains("7100.25", StringComparison.Ordinal))
            .Take(3).ShouldBeEmpty();
}
