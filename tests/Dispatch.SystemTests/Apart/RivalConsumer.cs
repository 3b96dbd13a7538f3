using Dispatch.Platform.Bus;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Dispatch.SystemTests;

/// <summary>Competes with the services for their messages, holds those that it gets for a while, and puts each back twice.</summary>
internal sealed class RivalConsumer(string broker, int seed) : IAsyncDisposable
{
    private const string Mark = "repeated";
    private readonly Random _random = new(seed);
    private IConnection _connection;
    private int _repeated;

    public int Repeated => _repeated;

    public async Task StartAsync()
    {
        var factory = new ConnectionFactory
        {
            Uri = new(broker),
            ConsumerDispatchConcurrency = 16,
            NetworkRecoveryInterval = TimeSpan.FromSeconds(1),
        };
        _connection = await factory.CreateConnectionAsync();
        var channel = await _connection.CreateChannelAsync(
            new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true, consumerDispatchConcurrency: 16));
        await channel.BasicQosAsync(0, prefetchCount: 2, global: false);
        foreach (var (_, queue) in Queues.All)
        {
            var consumer = new AsyncEventingBasicConsumer(channel);
            consumer.ReceivedAsync += (_, taken) => DelayAndRepeatAsync(channel, queue, taken);
            await channel.BasicConsumeAsync(queue, autoAck: false, consumer);
        }
    }

    public ValueTask DisposeAsync() => _connection.DisposeAsync();

    private async Task DelayAndRepeatAsync(IChannel channel, string queue, BasicDeliverEventArgs taken)
    {
        var properties = new BasicProperties(taken.BasicProperties);
        bool first = (properties.Headers ??= new Dictionary<string, object>()).TryAdd(Mark, true);
        for (int copy = 0; copy < (first ? 2 : 1); copy++)
        {
            await Task.Delay(Pause());
            await channel.BasicPublishAsync("", queue, mandatory: false, properties, taken.Body);
        }

        await channel.BasicAckAsync(taken.DeliveryTag, multiple: false);
        Interlocked.Add(ref _repeated, first ? 1 : 0);
    }

    private TimeSpan Pause()
    {
        lock (_random)
        {
            return TimeSpan.FromMilliseconds(_random.Next(500));
        }
    }
}
