using System.Net.Sockets;
using Dispatch.Platform.Storage;
using Marten.Exceptions;
using MassTransit;
using Npgsql;
using Polly;
using Polly.Retry;

namespace Dispatch.Platform.Hosting;

/// <summary>What is worth trying again, and how often. Anything else fails at once.</summary>
internal static class Resilience
{
    /// <summary>Waits up to about a minute for a server that is still starting.</summary>
    internal static ResiliencePipeline StartUp { get; } =
        Retry(IsTransient, attempts: 30, firstMilliseconds: 200, longestSeconds: 2, notice: "Waiting for PostgreSQL");

    /// <summary>Rides out a dropped connection, briefly enough for a caller who is waiting.</summary>
    internal static ResiliencePipeline Transient { get; } = Retry(IsTransient, attempts: 2, firstMilliseconds: 100, longestSeconds: 1);

    /// <summary>Decides again on fresh state after another writer got there first.</summary>
    public static ResiliencePipeline Conflict { get; } = Retry(IsConflict, attempts: 30, firstMilliseconds: 2, longestSeconds: 0.2);

    /// <summary>For a consumer: about a minute, after which its message is parked.</summary>
    internal static ResiliencePipeline Consumer { get; } =
        Retry(failure => IsTransient(failure) || IsConflict(failure), attempts: 16, firstMilliseconds: 100, longestSeconds: 5);

    /// <summary>For a message, which has no caller and must not be lost. A try that hangs is given up and made again.</summary>
    internal static ResiliencePipeline UntilDelivered { get; } = new ResiliencePipelineBuilder()
        .AddPipeline(Retry(IsTransient, int.MaxValue, firstMilliseconds: 100, longestSeconds: 5))
        .AddTimeout(TimeSpan.FromSeconds(45))
        .Build();

    /// <summary>
    /// Stops requests from queueing up behind a database that is down. It must guard only short work that is no one vault's: all are
    /// refused while its trial runs, and one vault's failures would open it for the rest.
    /// </summary>
    internal static ResiliencePipeline NewBreaker(TimeSpan pause) => new ResiliencePipelineBuilder().AddCircuitBreaker(new()
    {
        ShouldHandle = new PredicateBuilder().Handle<Exception>(IsTransient),
        FailureRatio = 0.5,
        MinimumThroughput = 5,
        SamplingDuration = TimeSpan.FromSeconds(10),
        BreakDuration = pause,
    }).Build();

    internal static bool IsTransient(Exception? failure) => failure switch
    {
        null => false,
        NpgsqlException database => database.IsTransient || DataSources.IsBetweenPrimaries(database) || FullDisk.IsSaidBy(database),
        SocketException or TimeoutException or ConnectionException or RabbitMQ.Client.Exceptions.AlreadyClosedException => true,
        Polly.Timeout.TimeoutRejectedException or Polly.CircuitBreaker.BrokenCircuitException => true,
        _ => IsTransient(failure.InnerException),
    };

    internal static bool IsConflict(Exception? failure) => failure switch
    {
        null => false,
        JasperFx.ConcurrencyException or ExistingStreamIdCollisionException or JasperFx.DocumentAlreadyExistsException => true,
        PostgresException database => database.SqlState == PostgresErrorCodes.UniqueViolation,
        _ => IsConflict(failure.InnerException),
    };

    private static ResiliencePipeline Retry(
        Func<Exception, bool> when, int attempts, double firstMilliseconds, double longestSeconds, string? notice = null) =>
        new ResiliencePipelineBuilder().AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle(when),
            MaxRetryAttempts = attempts,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = TimeSpan.FromMilliseconds(firstMilliseconds),
            MaxDelay = TimeSpan.FromSeconds(longestSeconds),
            OnRetry = retry => notice is not null && retry.AttemptNumber == 0
                ? new(Console.Error.WriteLineAsync($"{notice}: {retry.Outcome.Exception?.Message}"))
                : default,
        }).Build();
}
