using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Dispatch.Contracts;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Hosting;

namespace Dispatch.App.Provisioning;

/// <summary>RabbitMQ's definitions file, with a user for each service who can send only its messages and read only its queues.</summary>
internal static class BrokerUsers
{
    // Where a process that is waiting for an answer gets it.
    private const string Replies = ".*_bus_.*";

    // From version 4 the broker drops a message after 20 deliveries, and each restart of its consumer is one. A queue's own arguments
    // cannot change once it exists, so this is a policy. It is not -1, which version 3 takes for 0.
    private const int DeliveryLimit = 1_000_000;

    /// <param name="passwords">By service.</param>
    public static JsonObject Definitions(IReadOnlyDictionary<string, string> passwords) => new()
    {
        ["vhosts"] = new JsonArray(new JsonObject { ["name"] = "/" }),
        ["users"] = new JsonArray([.. passwords.Select(entry => User(DatabaseRoles.NameOf(entry.Key), entry.Value))]),
        ["permissions"] = new JsonArray([.. passwords.Keys.Select(Permissions)]),
        ["policies"] = new JsonArray(new JsonObject
        {
            ["vhost"] = "/",
            ["name"] = "dispatch",
            ["pattern"] = "^dispatch-",
            ["apply-to"] = "queues",
            ["priority"] = 0,
            ["definition"] = new JsonObject { ["delivery-limit"] = DeliveryLimit },
        }),
    };

    internal static JsonObject User(string name, string password)
    {
        byte[] salt = RandomNumberGenerator.GetBytes(4);
        return new()
        {
            ["name"] = name,
            ["password_hash"] = Convert.ToBase64String([.. salt, .. SHA256.HashData([.. salt, .. Encoding.UTF8.GetBytes(password)])]),
            ["hashing_algorithm"] = "rabbit_password_hashing_sha256",
            ["tags"] = "",
        };
    }

    // Binding takes 'read' on the exchange and 'write' on the queue, so a sender can declare a queue that it cannot read.
    private static JsonObject Permissions(string service)
    {
        var sent = Queues.All.Where(row => SenderOf(row.Message) == service).ToList();
        var heard = Queues.All.Where(row => Queues.Of(row.Message).Service == service).Select(row => Exchange(row.Message)).ToList();
        string[] own = [Replies, $"dispatch-{service}-.*", .. sent.Select(row => Exchange(row.Message))];
        string[] written =
            [.. own, .. sent.Select(row => row.Queue),
                .. service == ServiceNames.Publishing ? [Exchange(typeof(PlanPublished))] : Array.Empty<string>()];
        return new()
        {
            ["user"] = DatabaseRoles.NameOf(service),
            ["vhost"] = "/",
            ["configure"] = AnyOf([.. written, .. heard]),
            ["write"] = AnyOf(written),
            ["read"] = AnyOf([.. own, .. heard]),
        };
    }

    // Publishing sends most. A new message of any other service must be named here, or the broker refuses it.
    private static string SenderOf(Type message) => message.Name switch
    {
        nameof(DemandsClosed) or nameof(TrialRequested) => ServiceNames.Intake,
        nameof(ThreatAssessed) or nameof(LotteryProposed) or nameof(LotterySettled) => ServiceNames.Risk,
        nameof(PlansProposed) => ServiceNames.Optimization,
        _ => ServiceNames.Publishing,
    };

    private static string Exchange(Type message) => Regex.Escape($"{message.Namespace}:{message.Name}");

    private static string AnyOf(IEnumerable<string> patterns) => $"^({string.Join('|', patterns)})$";
}
