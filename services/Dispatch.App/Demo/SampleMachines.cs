using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.App.Demo;

/// <summary>
/// The bank's own system for the sample city's cash machines. Each morning it reports made-up withdrawals up to the night before, and
/// leaves the orders to Dispatch. It reports a balance only once: from then on the crews' deliveries keep it.
/// </summary>
internal sealed class SampleMachines(Network network, ApiClient api, Action<string> tell)
{
    private const int DaysOfHistory = 120;

    // From Monday.
    private static readonly double[] Weekdays = [0.8, 0.8, 0.9, 1.1, 1.5, 1.2, 0.7];

    private readonly Random _random = new(2027);
    private LocalDate? _unreported;

    /// <summary>The scenario in which nobody posts for a machine.</summary>
    public static Scenario LeftToDispatch(Scenario city)
    {
        var days = city.Days.Select(day =>
            day with { Demands = [.. day.Demands.Where(demand => city.Network.SiteOf(demand.Site)!.Kind != SiteKind.Atm)] });
        return city with { Days = [.. days] };
    }

    public async Task ReportAsync(LocalDate today, CancellationToken cancellation)
    {
        var first = _unreported ?? today.PlusDays(-DaysOfHistory);
        var dates = Enumerable.Range(0, Period.DaysBetween(first, today)).Select(first.PlusDays).ToList();
        var rows =
            from site in network.Sites
            where site.Kind == SiteKind.Atm
            from date in dates
            let balance = _unreported is null && date == dates[^1] ? Balance(site) : null
            select new { Site = site.Id, Date = date, Withdrawn = Withdrawn(site, date), Balance = balance };
        await api.SendAsync(api.As(Role.Integration), HttpMethod.Post, "/imports/withdrawals", rows.ToList(), cancellation);
        _unreported = today;

        var view = await api.GetAsync(api.As(Role.Dispatcher), "/machines", cancellation);
        int proposed = view.GetProperty("machines").EnumerateArray().Count(machine => machine.TryGetProperty("proposal", out _));
        tell($"{today:uuuu-MM-dd}: the cash machines reported their withdrawals, and Dispatch proposed {Plural.Of(proposed, "filling")}.");
    }

    // About a twelfth of what the machine holds, and more just after payday.
    private decimal Withdrawn(Site site, LocalDate date)
    {
        double usual = (double)site.Capacity!.Value / 12 * Weekdays[(int)date.DayOfWeek - 1] * (date.Day <= 3 ? 1.3 : 1);
        return 20 * (int)(usual * (0.7 + (0.3 * (_random.NextDouble() + _random.NextDouble()))) / 20);
    }

    private decimal? Balance(Site site) => 20 * (int)((double)site.Capacity!.Value * (0.06 + (0.7 * _random.NextDouble())) / 20);
}
