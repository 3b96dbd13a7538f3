using System.Text.Json;
using Dispatch.Api.Operations;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using Dispatch.Platform.Time;
using NodaTime;

namespace Dispatch.App.Demo;

/// <summary>What goes wrong for the crews on one day.</summary>
/// <param name="LateVan">Is held up on its first leg, and never makes up for it.</param>
/// <param name="OfflineVan">Its phone sends nothing until it is back, and then everything, twice and last first.</param>
internal sealed record Mishaps(string? LateVan = null, string? ClosedSite = null, string? OfflineVan = null)
{
    public const int LateSeconds = 25 * 60;
}

/// <summary>Drives published routes over the public API: each crew acknowledges and reports when the clock comes to it.</summary>
internal sealed class Crews(Network network, ApiClient api, RehearsalClock clock)
{
    private readonly List<Step> _steps = [];

    /// <summary>Null while the crews report alone, as in a vault that has no teller.</summary>
    public Counterparts? Counterparts { get; set; }

    /// <summary>Takes on what is left of the day's routes. Call it again after a change.</summary>
    public async Task TakeAsync(LocalDate date, Mishaps mishaps, CancellationToken cancellation)
    {
        var progress = await api.GetAsync(api.As(Role.Dispatcher), ApiClient.Day(date, "progress"), cancellation);
        var trips = progress.GetProperty("trips").Deserialize<TripProgress[]>(DomainJson.Options)!;
        _steps.RemoveAll(step => step.Date == date);
        _steps.AddRange(trips.SelectMany(trip => StepsOf(date, trips, trip, mishaps)));
    }

    /// <summary>Someone else reports for this van.</summary>
    public void Leave(string vehicle) => _steps.RemoveAll(step => step.Vehicle == vehicle);

    public async Task DriveUntilAsync(Instant until, CancellationToken cancellation)
    {
        foreach (var step in _steps.Where(step => step.At <= until).OrderBy(step => step.At).ToList())
        {
            clock.SkipTo(step.At);
            await api.SendAsync(step.Caller, step.Body is null ? HttpMethod.Post : HttpMethod.Put, step.Path, step.Body, cancellation);
        }

        _steps.RemoveAll(step => step.At <= until);
    }

    private List<Step> StepsOf(LocalDate date, TripProgress[] trips, TripProgress trip, Mishaps mishaps)
    {
        var day = new DayClock(network.TimeZone, date);
        var others = day.InstantOf(trip.Depart) <= Counterparts?.Until ? Counterparts : null;
        var (driver, teller) = (api.As(Role.Driver, trip.Vehicle), api.As(Role.Teller));
        List<Step> reports = [];
        List<Step> loading = [];
        List<Step> confirming = [];
        decimal cash = trip.Cash.Expected;
        ClockTime Real(ClockTime planned) =>
            day.Reading(day.Elapsed(planned) + (trip.Vehicle == mishaps.LateVan ? Mishaps.LateSeconds : 0));
        Step Put(ClockTime time, Caller caller, string path, object? body) =>
            new(date, trip.Vehicle, day.InstantOf(time), caller, path, body);
        string Route(params string[] path) => $"{ApiClient.Day(date, ["routes", trip.Vehicle, .. path])}?trip={trip.Trip}";

        if (trip.Departed is null)
        {
            string[]? seals = others?.SealsOf(trips, trip, trip.Stops);

            // A van that comes back late also leaves late.
            var departs = trip.Trip > 1 ? Real(trip.Depart) : trip.Depart;
            reports.Add(Put(departs, driver, Route("departure"), new { time = departs, loaded = trip.Cash.Loaded, seals }));
            if (others is not null)
            {
                foreach (var stop in trip.Stops.Where(stop => stop.Deliver > 0))
                {
                    var bags = others.BagsOf(trips, stop.Site).ConvertAll(bag => new { bag.Seal, bag.Amount });
                    loading.Add(Put(trip.Depart, teller, ApiClient.Day(date, "packing", stop.Site), new { bags }));
                }

                loading.Add(Put(trip.Depart, teller, Route("loading"), new { seals }));
            }
        }

        foreach (var stop in trip.Stops.Where(stop => stop.State == StopState.Planned))
        {
            var start = Real(stop.Planned!.Value);
            if (stop.Site == mishaps.ClosedSite)
            {
                reports.Add(Put(start, driver, Route("stops", stop.Site), new { start, failed = "The site was shut" }));
                continue;
            }

            var made = new { start, delivered = stop.Deliver, collected = stop.Collect, seals = others?.SealsOf(trips, trip, [stop]) };
            reports.Add(Put(start, driver, Route("stops", stop.Site), made));
            cash += stop.Collect - stop.Deliver;
            if (others is not null)
            {
                var receipt = new { received = others.ReceivedAt(stop), handedOver = stop.Collect };
                confirming.Add(Put(start, api.As(Role.Branch, stop.Site), ApiClient.Day(date, "receipts", stop.Site), receipt));
            }
        }

        if (trip.Returned is null)
        {
            var back = Real(trip.Return);
            reports.Add(Put(back, driver, Route("return"), new { time = back, returned = cash }));
            confirming.AddRange(others is null ? [] : [Put(back, teller, Route("count"), new { counted = cash })]);
        }

        if (trip.Vehicle == mishaps.OfflineVan)
        {
            reports = [.. reports.Concat(reports).Reverse().Select(step => step with { At = day.InstantOf(Real(trip.Return)) })];
        }

        var release = day.InstantOf(trip.Depart) - Duration.FromMinutes(network.Vault.ReleaseMinutes);
        Step[] acknowledging = trip.Acknowledged ? [] : [new(date, trip.Vehicle, release, driver, Route("acknowledgement"), null)];
        return [.. acknowledging, .. loading, .. reports, .. confirming];
    }

    /// <param name="Body">Null for a POST. All else is a PUT.</param>
    private sealed record Step(LocalDate Date, string Vehicle, Instant At, Caller Caller, string Path, object? Body);
}
