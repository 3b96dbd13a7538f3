using System.Text;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Scenarios;

/// <summary>
/// Reads and writes scenarios and their parts. Every reader throws <see cref="BadInputException"/> with all faults at once.
/// </summary>
internal static class ScenarioFile
{
    public static Scenario Read(string path) => Read(path, new ScenarioParts());

    /// <param name="path">Null if the parts are all that there is.</param>
    public static Scenario Read(string? path, ScenarioParts parts) =>
        ScenarioReader.Read(path is null ? JsonInput.Parse("{}") : JsonInput.Open(path, ScenarioReader.MatrixAt), withDays: true, parts);

    public static Scenario Read(Stream stream, string source) =>
        ScenarioReader.Read(JsonInput.Read(stream, source, ScenarioReader.MatrixAt), withDays: true, new());

    public static Scenario Parse(string json) => Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "scenario");

    /// <summary>A scenario without <c>days</c>: a network, and perhaps its history.</summary>
    public static async Task<(Scenario Setup, IReadOnlyList<InputFault> Warnings)> ReadNetworkAsync(
        Stream body, CancellationToken cancellation)
    {
        var root = await JsonInput.ReadAsync(body, "body", ScenarioReader.MatrixAt, cancellation);
        var setup = ScenarioReader.Read(root, withDays: false, new());
        return (setup, root.Warnings);
    }

    /// <summary>One site's demand, such as <c>{"deliver": 120000, "collect": 0}</c>. It may name its site, as an answer does.</summary>
    public static Demand ReadDemand(JsonField body, string site, Money money)
    {
        if (body["site"].Optional is { } named && named.Text() != site)
        {
            named.Fault($"is {named.Value}, but the order is posted for {Quote.Of(site)}");
        }

        return OrderReader.Read(body, site, money);
    }

    public static void Write(Stream stream, Scenario scenario) => ScenarioWriter.Write(stream, scenario, withDays: true);

    /// <summary>Writes what <see cref="ReadNetworkAsync"/> reads.</summary>
    public static void WriteNetwork(Stream stream, Network network, IReadOnlyList<PastDay>? history = null) =>
        ScenarioWriter.Write(stream, new(network, history ?? [], []), withDays: false);
}
