using System.Globalization;
using Dispatch.Api.Operations;
using NodaTime;

namespace Dispatch.App.Demo;

/// <summary>The other party of each of a crew's handovers: the teller, and the branches.</summary>
/// <param name="ShortSite">Finds a tenth less in its bag than the crew reports.</param>
/// <param name="Until">They leave the trips that depart later to someone else.</param>
internal sealed record Counterparts(string? ShortSite, Instant Until)
{
    private readonly Dictionary<(string Site, decimal Amount, int Repeat), string> _seals = [];

    /// <summary>One bag for each of the day's stops at the site. It keeps its seal when the stop is moved.</summary>
    public List<(TripProgress Trip, string Seal, decimal Amount)> BagsOf(IEnumerable<TripProgress> trips, string site)
    {
        List<(TripProgress Trip, string Seal, decimal Amount)> bags = [];
        foreach (var trip in trips)
        {
            foreach (var stop in trip.Stops.Where(stop => stop.Site == site && stop.Deliver > 0))
            {
                var key = (site, stop.Deliver, bags.Count(bag => bag.Amount == stop.Deliver));
                _seals.TryAdd(key, string.Create(CultureInfo.InvariantCulture, $"A-{1001 + _seals.Count}"));
                bags.Add((trip, _seals[key], stop.Deliver));
            }
        }

        return bags;
    }

    public string[] SealsOf(IEnumerable<TripProgress> trips, TripProgress trip, IEnumerable<StopProgress> stops) =>
        [.. stops.SelectMany(stop => BagsOf(trips, stop.Site)).Where(bag => bag.Trip == trip).Select(bag => bag.Seal)];

    public decimal ReceivedAt(StopProgress stop) =>
        stop.Site == ShortSite ? Math.Round(stop.Deliver * 0.9m, 2, MidpointRounding.ToZero) : stop.Deliver;
}
