using System.Globalization;
using System.Net;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.SystemTests;
using NodaTime;

namespace Dispatch.Benchmarks;

/// <summary>Vaults of one made-up town, served by a gateway and one instance of each service, on RabbitMQ and the real clock.</summary>
internal sealed class ManyVaults(ComposeDeployment deployment, Store store, IReadOnlyList<ApiClient> clients, int sites)
{
    private readonly DateTimeZone _zone = ZoneWhereItIsNight();

    public ComposeDeployment Deployment => deployment;

    public Store Store => store;

    public IReadOnlyList<ApiClient> Clients => clients;

    public ZonedDateTime Now => SystemClock.Instance.GetCurrentInstant().InZone(_zone);

    public static async Task RunAsync(int vaults, int sites, double seconds, Func<ManyVaults, Task> measure)
    {
        await using var deployment = new ComposeDeployment();
        await deployment.StartAsync(new Dictionary<string, string>
        {
            ["PLANNING_SECONDS"] = seconds.ToString(CultureInfo.InvariantCulture),
            ["INTAKE_COPIES"] = "1",
            ["RISK_COPIES"] = "1",
            ["WORKERS"] = "1",
            ["PUBLISHING_COPIES"] = "1",
        });
        await using var store = await deployment.OpenStoreAsync();
        var keys = new TokenKeys(deployment.Data);
        List<ApiClient> clients = [.. Enumerable.Range(1, vaults).Select(vault => new ApiClient(deployment.Url, $"V{vault}", keys))];
        try
        {
            await WaitForGatewayAsync(clients[0]);
            await measure(new(deployment, store, clients, sites));
            var parked = await new ParkedMessages(store.Database).ListAsync(default);
            Console.WriteLine($"\nParked messages: {parked.Count}");
        }
        finally
        {
            clients.ForEach(client => client.Dispose());
            await Console.Error.WriteLineAsync($"\nThe services logged:\n{deployment.Logs}");
        }
    }

    public Task SetNetworksAsync(Policy policy, Func<Vault, Vault> change) => Task.WhenAll(clients.Select(api =>
    {
        var network = TownOf(api).Network with { TimeZone = _zone, Policy = policy };
        using var body = new MemoryStream();
        ScenarioFile.WriteNetwork(body, network.WithPlaces(change(network.Vault), network.Sites, network.Travel), []);
        return api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Put, "", body.ToArray(), default);
    }));

    public IReadOnlyList<Demand> OrdersOf(ApiClient api) => TownOf(api).Days[0].Demands;

    /// <summary>For each vault, the requests by which its branches post their orders, each with its own token.</summary>
    public List<List<Request>> Posts(LocalDate date) => [.. clients.Select(api => OrdersOf(api)
        .Select(order => new Request(api, api.As(Role.Branch, order.Site), ApiClient.Day(date, "demands", order.Site), order)).ToList())];

    /// <summary>Whether every vault has drawn a plan. It asks the store, so that waiting puts no load on the services.</summary>
    public async Task<bool> AreDrawnAsync()
    {
        const string Drawn = "select count(distinct stream_id) from publishing.mt_events where type = 'plan-drawn'";
        return (long)(await store.Database.ScalarAsync(Drawn, [], default))! == clients.Count;
    }

    // The gateway answers 503 for a service until it has seen that service healthy.
    private static async Task WaitForGatewayAsync(ApiClient api)
    {
        foreach (string path in (string[])["/clock", "/events"])
        {
            await Eventually.GetAsync(() => StatusOfAsync(path), status => status != HttpStatusCode.ServiceUnavailable);
        }

        async Task<HttpStatusCode> StatusOfAsync(string path)
        {
            using var answer = await api.TrySendAsync(api.As(Role.Dispatcher), HttpMethod.Get, path, null, default);
            return answer.StatusCode;
        }
    }

    // There it is between 01:00 and 02:00, so today still takes orders and is far from its deadlines.
    private static DateTimeZone ZoneWhereItIsNight()
    {
        int hoursWest = ((DateTime.UtcNow.Hour + 11) % 24) - 12;
        return DateTimeZoneProviders.Tzdb[$"Etc/GMT{hoursWest:+0;-0}"];
    }

    private Scenario TownOf(ApiClient api) => Bench.Town(api.Vault, sites, days: 1);
}
