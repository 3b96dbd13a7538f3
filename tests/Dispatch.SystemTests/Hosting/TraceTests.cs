using System.Diagnostics;
using Dispatch.Domain.Time;
using Dispatch.Intake;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Dispatch.Platform.Telemetry;
using Dispatch.Publishing;
using Dispatch.Publishing.Planning.State;
using NodaTime;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class TraceTests(Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_day_that_the_timer_starts_ahead_of_its_consumer_stays_in_the_trace_of_its_closing()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(1), ServiceNames.Intake, ServiceNames.Publishing);
        var network = (await dispatch.StoredAsync<NetworkSet>()).Single();
        var times = DayTimes.Of(DateTimeZone.Utc, network.Vault, Monday);
        var received = new DayReceived(Monday, 1, network.Network, [new("B1", 100, 0)], [], times, "UTC");
        using var trace = new Activity("a day") { ActivityTraceFlags = ActivityTraceFlags.Recorded }.Start();
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == Signals.Name,
            Sample = (ref ActivityCreationOptions<ActivityContext> span) =>
                span.Parent.TraceId == trace.TraceId ? ActivitySamplingResult.AllDataAndRecorded : ActivitySamplingResult.None,
        };
        ActivitySource.AddActivityListener(listener);

        // As a consumer that has recorded the closing and got no further.
        await dispatch.Get<Journal<VaultBook>>()
            .DecideAsync("V", Origin.Clock(ServiceNames.Publishing), (_, _) => Decision.Record(received), Cancellation);

        const string Started = "select headers::text from publishing.mt_events where type = 'planning-started'";
        object headers =
            await Eventually.GetAsync(() => dispatch.Store.Database.ScalarAsync(Started, [], Cancellation), found => found is not null);
        ((string)headers).ShouldContain(trace.TraceId.ToHexString());
    }
}
