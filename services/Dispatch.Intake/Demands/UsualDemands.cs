using Dispatch.Domain;
using Marten;
using NodaTime;

namespace Dispatch.Intake.Demands;

/// <param name="Amount">The larger of the delivery and the collection.</param>
internal sealed record PastOrder(LocalDate Date, decimal Amount);

/// <summary>Each site's last few demands on closed days, by which a mistyped amount stands out.</summary>
/// <param name="Id">The vault's id.</param>
internal sealed record UsualDemands(string Id, IReadOnlyDictionary<string, IReadOnlyList<PastOrder>> BySite)
{
    private const int OrdersKept = 7;
    private const int FewestOrders = 3;

    public static UsualDemands None(string vault) => new(vault, new Dictionary<string, IReadOnlyList<PastOrder>>());

    public static async Task<UsualDemands> LoadAsync(IQuerySession session, string vault, CancellationToken cancellation) =>
        await session.LoadAsync<UsualDemands>(vault, cancellation) ?? None(vault);

    public static decimal AmountOf(Demand demand) => Math.Max(demand.Deliver, demand.Collect);

    /// <summary>The median of the site's orders before that day; null while there are too few to tell.</summary>
    public decimal? Of(string site, LocalDate date)
    {
        decimal[] amounts = [.. BySite.GetValueOrDefault(site, []).Where(order => order.Date < date).Select(order => order.Amount).Order()];
        return amounts.Length >= FewestOrders ? amounts[amounts.Length / 2] : null;
    }

    public UsualDemands After(object happened) => happened switch
    {
        DayClosed closed => With(closed.Date, closed.Demands),
        CloseTakenBack back => With(back.Date, []),
        _ => this,
    };

    private UsualDemands With(LocalDate date, IReadOnlyList<Demand> demands)
    {
        var bySite = BySite.ToDictionary(
            site => site.Key, IReadOnlyList<PastOrder> (site) => [.. site.Value.Where(order => order.Date != date)]);
        foreach (var demand in demands.Where(demand => AmountOf(demand) > 0))
        {
            bySite[demand.Site] = [.. bySite.GetValueOrDefault(demand.Site, []).TakeLast(OrdersKept - 1), new(date, AmountOf(demand))];
        }

        return this with { BySite = bySite };
    }
}
