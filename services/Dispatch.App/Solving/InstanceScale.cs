using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;
using Dispatch.Formats.Instances;

namespace Dispatch.App.Solving;

/// <summary>
/// Turns an instance's distances and times into the whole numbers that the search works in. Times are rounded against us, so what is on
/// time here is on time in the instance.
/// </summary>
internal sealed class InstanceScale
{
    private const double LargestFigure = Itinerary.NoLimit / 2;
    private const double Slack = 1e-7;

    private readonly bool _isTimed;
    private readonly double _horizon;

    public InstanceScale(Instance instance, Rounding rounding)
    {
        var customers = instance.Customers;
        int places = customers.Count;
        double latestEnd = customers.Max(customer => Math.Max(customer.Ready, customer.Release)) + instance.LongestRoute();
        _isTimed = instance.MaxDuration is not null || customers.Any(customer => customer.Due < latestEnd);
        _horizon = Math.Min(customers[0].Due, latestEnd);
        double longest = Enumerable.Range(0, places)
            .Max(place => Math.Max(instance.Distance(0, place, rounding), instance.Distance(place, 0, rounding)));
        double finest = LargestFigure / Math.Max(1, Math.Max(2 * longest, _isTimed ? _horizon : 0));
        Factor = finest switch
        {
            >= 10 when rounding == Rounding.Dimacs => 10,
            >= 1 => Math.Floor(finest),
            _ => finest,
        };

        int[] metres = new int[places * places];
        int[] seconds = new int[places * places];
        for (int link = 0; link < metres.Length; link++)
        {
            double distance = instance.Distance(link / places, link % places, rounding);
            metres[link] = (int)Math.Min(Itinerary.NoLimit, Math.Round(distance * Factor));
            seconds[link] = Up(distance);
        }

        Travel = new(places, metres, seconds, TravelSource.Given);
    }

    public double Factor { get; }

    public Travel Travel { get; }

    public Interval WindowOf(Customer customer) => new(Up(customer.Ready), Down(customer.Due));

    public int Up(double time) => _isTimed ? (int)Math.Min(Itinerary.NoLimit, Math.Ceiling((time * Factor) - Slack)) : 0;

    public int Down(double time) => _isTimed ? (int)Math.Min(LargestFigure, Math.Floor((Math.Min(time, _horizon) * Factor) + Slack)) : 0;
}
