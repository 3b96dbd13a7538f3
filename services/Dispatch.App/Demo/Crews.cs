using System.Text.Json;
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

    /// <summary>Takes on what is left of the day's routes. Call it again after a change.</summary>
    public async Task TakeAsync(LocalDate date, Mishaps mishaps, CancellationToken cancellation)
    {
        var progress = await api.GetAsync(api.As(Role.Dispatcher), ApiClient.Day(date, "progress"), cancellation);
        _steps.RemoveAll(step => step.Date == date);
        _steps.AddRange(
            progress.GetProperty("trips").Deserialize<TripForm[]>(DomainJson.Options)!.SelectMany(trip => StepsOf(date, trip, mishaps)));
    }

    /// <summary>Someone else reports for this van.</summary>
    public void Leave(string vehicle) => _steps.RemoveAll(step => step.Trip.Vehicle == vehicle);

    public async Task DriveUntilAsync(Instant until, CancellationToken cancellation)
    {
        foreach (var step in _steps.Where(step => step.At <= until).OrderBy(step => step.At).ToList())
        {
            clock.SkipTo(step.At);
            await api.SendAsync(
                api.As(Role.Driver, step.Trip.Vehicle), step.Body is null ? HttpMethod.Post : HttpMethod.Put,
                $"{ApiClient.Day(step.Date, ["routes", step.Trip.Vehicle, .. step.Path])}?trip={step.Trip.Trip}", step.Body, cancellation);
        }

        _steps.RemoveAll(step => step.At <= until);
    }

    private List<Step> StepsOf(LocalDate date, TripForm trip, Mishaps mishaps)
    {
        var day = new DayClock(network.TimeZone, date);
        var steps = new List<Step>();
        decimal cash = trip.Cash.Expected;
        ClockTime Real(ClockTime planned) =>
            day.Reading(day.Elapsed(planned) + (trip.Vehicle == mishaps.LateVan ? Mishaps.LateSeconds : 0));
        void Add(ClockTime time, object body, params string[] path) => steps.Add(new(date, trip, day.InstantOf(time), path, body));

        if (trip.Departed is null)
        {
            // A van that comes back late also leaves late.
            var departs = trip.Trip > 1 ? Real(trip.Depart) : trip.Depart;
            Add(departs, new { time = departs, loaded = trip.Cash.Loaded }, "departure");
        }

        foreach (var stop in trip.Stops.Where(stop => stop.State == "planned"))
        {
            var start = Real(stop.Planned);
            bool closed = stop.Site == mishaps.ClosedSite;
            Add(start, closed
                ? new { start, failed = "closed" }
                : new { start, delivered = stop.Deliver, collected = stop.Collect }, "stops", stop.Site);
            cash += closed ? 0 : stop.Collect - stop.Deliver;
        }

        if (trip.Returned is null)
        {
            Add(Real(trip.Return), new { time = Real(trip.Return), returned = cash }, "return");
        }

        if (trip.Vehicle == mishaps.OfflineVan)
        {
            steps = [.. steps.Concat(steps).Reverse().Select(step => step with { At = day.InstantOf(Real(trip.Return)) })];
        }

        var release = day.InstantOf(trip.Depart) - Duration.FromMinutes(network.Vault.ReleaseMinutes);
        return trip.Acknowledged ? steps : [new(date, trip, release, ["acknowledgement"], null), .. steps];
    }

    private sealed record Step(LocalDate Date, TripForm Trip, Instant At, string[] Path, object? Body);

    private sealed record TripForm(
        string Vehicle, int Trip, bool Acknowledged, ClockTime Depart, ClockTime? Departed, ClockTime Return, ClockTime? Returned,
        StopForm[] Stops, CashForm Cash);

    private sealed record StopForm(string Site, ClockTime Planned, decimal Deliver, decimal Collect, string State);

    private sealed record CashForm(decimal Loaded, decimal Expected);
}
