using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Formats.Json;
using Dispatch.Formats.Plans;
using NodaTime;

namespace Dispatch.Formats.Scenarios;

internal static class DaysReader
{
    public static DayDemands[] Days(JsonField list, IReadOnlySet<string>? siteIds, Money money, IReadOnlyList<Vehicle> fleet)
    {
        var dates = new HashSet<LocalDate>();
        DayDemands Day(JsonField day) => new(NewDate(day["date"], dates), Demands(day["demands"], siteIds, money))
        {
            Vehicles = day["vehicles"].Optional is { } differing ? VehicleDayReader.Read(differing, fleet) : null,
        };
        return [.. list.Items().Select(Day).OrderBy(day => day.Date)];
    }

    /// <summary>A past day is a plan file's day, so that one can be pasted in whole.</summary>
    public static PastDay[] History(JsonField list, IReadOnlySet<string> siteIds, IReadOnlyList<DayDemands> days)
    {
        var dates = new HashSet<LocalDate>();
        var history = new List<PastDay>();
        foreach (var day in list.Items())
        {
            var plan = new PlanReader(siteIds).Day(day, dates);
            if (days is [var first, ..] && first.Date != default && plan.Date >= first.Date)
            {
                day["date"].Fault($"{plan.Date:uuuu-MM-dd} is not before the first day to plan, {first.Date:uuuu-MM-dd}");
            }

            history.Add(new(plan.Date, plan.Routes));
        }

        return [.. history.OrderBy(day => day.Date)];
    }

    public static LocalDate NewDate(JsonField field, ISet<LocalDate> taken)
    {
        var date = field.Date();
        if (!taken.Add(date))
        {
            field.Fault($"{field.Value} is repeated");
        }

        return date;
    }

    public static string KnownSite(JsonField field, IReadOnlySet<string>? siteIds, ISet<string>? taken = null)
    {
        string site = field.Id(taken);
        if (siteIds?.Contains(site) == false)
        {
            field.Fault($"{field.Value} is not a site of this network");
        }

        return site;
    }

    private static Demand[] Demands(JsonField list, IReadOnlySet<string>? siteIds, Money money)
    {
        var asking = new HashSet<string>();
        return [.. list.Items().Select(demand => OrderReader.Read(demand, KnownSite(demand["site"], siteIds, asking), money))];
    }
}
