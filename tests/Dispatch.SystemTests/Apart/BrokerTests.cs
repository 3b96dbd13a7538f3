using Dispatch.Domain.Input;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Storage;
using RabbitMQ.Client;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

/// <summary>On the broker of the composed processes, in a virtual host that they do not use.</summary>
[Collection(nameof(ComposedProcesses))]
public sealed class BrokerTests(ComposedProcesses system, Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Over_TLS_1_3_on_any_port_a_day_is_published_while_ten_stuck_vaults_get_their_closings_again_and_again()
    {
        await using var dispatch = new Installation(servers, $"{await servers.NewDatabaseAsync()};Command Timeout=0", Of(1))
        {
            Broker = system.Broker.TlsAddress("127.0.0.1", system.Broker.Issuer.IssuerFile),
        };
        await dispatch.RestartAsync();
        await dispatch.Rehearsal().SetNetworkAsync(Cancellation);
        await using var holder = await dispatch.Store.Database.OpenConnectionAsync(Cancellation);
        await using var hold = new Npgsql.NpgsqlCommand("""
            select pg_advisory_lock(5);
            create function hang() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock_shared(5); return null; end';
            create trigger hang after insert on publishing.mt_events for each row when (new.stream_id <> 'V') execute function hang();
            """, holder);
        await hold.ExecuteNonQueryAsync(Cancellation);
        string network = await NetworkHashAsync(dispatch);
        string[] stuck = [.. Enumerable.Range(1, 10).Select(vault => $"stuck {vault}")];
        foreach (string vault in stuck.SelectMany(vault => Enumerable.Repeat(vault, 5)))
        {
            var closed = new Contracts.DemandsClosed(vault, Monday, 1, network, [], []);
            await dispatch.Get<MassTransit.IBus>().Publish(closed, Cancellation);
        }

        await dispatch.Api.PostAndCloseAsync(Of(1).Days[0]);
        await dispatch.Api.PlanOnceAsync(Monday, "published");

        var parked = dispatch.Get<ParkedMessages>();
        await Eventually.GetAsync(() => parked.ListAsync(Cancellation), waiting => waiting.Count(each => each.Released) >= 40);
        hold.CommandText = "select pg_advisory_unlock(5)";
        await hold.ExecuteNonQueryAsync(Cancellation);
        await Eventually.GetAsync(() => parked.ListAsync(Cancellation), waiting => waiting.Count == 0);
        const string Received = "select count(*) from publishing.mt_events where type = 'day-received'";
        await Eventually.GetAsync(() => dispatch.Store.Database.ScalarAsync(Received, [], Cancellation), days => days is 11L);
    }

    [Fact]
    public async Task A_broker_is_refused_at_once_if_its_certificate_has_another_issuer_or_another_name()
    {
        using var other = new TestIssuer();
        string database = await servers.NewDatabaseAsync();
        (Uri Address, string Error)[] wrong =
        [
            (system.Broker.TlsAddress("127.0.0.1", issuerFile: null), "no TLS with 127.0.0.1"),
            (system.Broker.TlsAddress("127.0.0.1", other.IssuerFile), "no TLS with 127.0.0.1"),
            (system.Broker.TlsAddress("localhost", system.Broker.Issuer.IssuerFile), "no TLS with localhost"),
            (system.Broker.TlsAddress("127.0.0.1", other.KeyFile), "holds no certificate"),
            (new($"{system.Broker.ConnectionString}?cacertfile={other.IssuerFile}"), "must start with 'amqps://'"),
        ];
        foreach (var (address, error) in wrong)
        {
            await using var dispatch = new Installation(servers, database, Of(1)) { Broker = address };

            (await Should.ThrowAsync<BadInputException>(() => dispatch.RestartAsync())).Message.ShouldContain(error);
        }
    }

    [Fact]
    public async Task A_message_outlives_more_than_twenty_deaths_of_its_consumer()
    {
        const string Queue = "dispatch-deliveries";
        var factory = new ConnectionFactory { Uri = new(system.Broker.ConnectionString) };
        await using var broker = await factory.CreateConnectionAsync(Cancellation);
        await using var sender = await broker.CreateChannelAsync(
            new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true), Cancellation);
        var quorum = new Dictionary<string, object> { ["x-queue-type"] = "quorum" };
        await sender.QueueDeclareAsync(Queue, durable: true, exclusive: false, autoDelete: false, quorum, cancellationToken: Cancellation);
        await sender.BasicPublishAsync("", Queue, "kept"u8.ToArray(), Cancellation);

        for (int delivery = 0; delivery < 25; delivery++)
        {
            await using var consumer = await broker.CreateChannelAsync(cancellationToken: Cancellation);
            var taken = await Eventually.GetAsync(
                () => consumer.BasicGetAsync(Queue, autoAck: false, Cancellation), got => got is not null);
            taken.Redelivered.ShouldBe(delivery > 0);
            await consumer.CloseAsync(Cancellation);
        }
    }

    private static async Task<string> NetworkHashAsync(Installation dispatch) =>
        (string)await dispatch.Store.Database.ScalarAsync("select hash from shared.blobs where is_network", [], Cancellation);
}
