using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;

namespace Dispatch.Methods.Days;

/// <summary>One day's roads, loads, hours and shifts, with no security rule: what no plan of any method may break.</summary>
internal sealed class HardLimits
{
    private readonly SiteCall[] _calls;

    /// <param name="travel">With the vault as place 0.</param>
    /// <param name="calls">At most one for each other place.</param>
    /// <param name="vans">The fleet, in its order.</param>
    /// <param name="hours">Within which every van leaves and returns.</param>
    public HardLimits(Travel travel, IReadOnlyList<SiteCall> calls, IReadOnlyList<VanLimits> vans, Interval hours)
    {
        (Travel, Vans, Hours, Sites) = (travel, [.. vans], hours, [.. calls.Select(call => call.Place)]);
        _calls = new SiteCall[travel.Places];
        foreach (var call in calls)
        {
            _calls[call.Place] = call;
        }
    }

    internal Travel Travel { get; }

    internal VanLimits[] Vans { get; }

    internal Interval Hours { get; }

    /// <summary>The places that have a call.</summary>
    internal int[] Sites { get; }

    internal SiteCall this[int place] => _calls[place];

    /// <summary>With amounts in cents.</summary>
    internal static HardLimits Of(PlanningDay day)
    {
        var network = day.Network;
        var vault = network.Vault.Position;
        var vans = network.Vehicles.Select(van => new VanLimits(Cents(van.CashLimit), 60 * van.MaxMinutes ?? Itinerary.NoLimit));
        return new(network.Travel, [.. day.Demands.Select(CallFor)], [.. vans], day.VaultHours);

        SiteCall CallFor(Demand demand)
        {
            int place = network.PlaceOf(demand.Site)!.Value;
            var at = network.PositionAt(place);
            double angle = Math.Atan2(at.Lat - vault.Lat, (at.Lon - vault.Lon) * Math.Cos(double.DegreesToRadians(vault.Lat)));
            var (service, open) = (day.ServiceSecondsAt(place), day.WindowsAt(place).Open.ToArray());
            return new(place, Cents(demand.Deliver), Cents(demand.Collect), service, open, double.RadiansToDegrees(angle))
            {
                Priority = demand.Priority,
            };
        }

        static long Cents(decimal amount) => (long)(100 * amount);
    }

    internal bool Allow(int van, ReadOnlySpan<int> stops) => stops.IsEmpty || Departure(van, stops) is not null;

    /// <summary>
    /// When a van leaves that serves each stop in its first possible window: as late as saves waiting, and no later.
    /// Null if the route breaks a limit.
    /// </summary>
    internal int? Departure(int van, ReadOnlySpan<int> stops)
    {
        var (here, now, waited, slack) = (Network.VaultPlace, Hours.First, 0, int.MaxValue);
        long loaded = 0, gained = 0, mostGained = 0;
        foreach (int there in stops)
        {
            var call = _calls[there];
            int arrival = now + Travel.Seconds(here, there), window = FirstWindow(call, arrival);
            if (window < 0 || !Travel.HasRoad(here, there))
            {
                return null;
            }

            // Savelsbergh's forward slack: how far the departure can move before some window is missed.
            var open = call.Windows[window];
            slack = Math.Min(slack, waited + open.Last - arrival);
            waited += Math.Max(0, open.First - arrival);
            (here, now) = (there, Math.Max(arrival, open.First) + call.ServiceSeconds);
            loaded += call.Deliver;
            gained += call.Collect - call.Deliver;
            mostGained = Math.Max(mostGained, gained);
        }

        int back = now + Travel.Seconds(here, Network.VaultPlace), depart = Hours.First + Math.Min(slack, waited);
        bool home = Travel.HasRoad(here, Network.VaultPlace) && back <= Hours.Last && back - depart <= Vans[van].ShiftSeconds;
        return home && loaded + mostGained <= Vans[van].Load ? depart : null;
    }

    /// <summary>The earliest start at a site for a van that arrives then, on a route that <see cref="Allow"/> has passed.</summary>
    internal int StartAt(int place, int arrival) => Math.Max(arrival, _calls[place].Windows[FirstWindow(_calls[place], arrival)].First);

    private static int FirstWindow(SiteCall call, int arrival)
    {
        var windows = call.Windows;
        for (int window = 0; window < windows.Length; window++)
        {
            if (arrival <= windows[window].Last && !windows[window].IsEmpty)
            {
                return window;
            }
        }

        return -1;
    }
}
