using Dispatch.Domain.Networks;
using NodaTime;

namespace Dispatch.Machines.Orders;

/// <summary>A cash machine that orders can be proposed for.</summary>
/// <param name="Cassette">Every order is a whole number of these.</param>
internal sealed record Machine(Site Site, int Place, decimal Capacity, decimal Cassette)
{
    /// <summary>This share of a day's withdrawals is taken to come before the van does.</summary>
    public const double ShareBeforeVan = 0.3;

    private const int UsualBundles = 20;

    public static IReadOnlyList<Machine> AllOf(Network network) =>
    [
        .. from site in network.Sites
           where IsOrderedFor(site)
           let capacity = site.Capacity!.Value
           select new Machine(site, network.PlaceOf(site.Id)!.Value, capacity, site.CassetteAmount ?? UsualBundle(capacity)),
    ];

    public static bool IsOrderedFor(Site? site) => site is { Kind: SiteKind.Atm, Capacity: not null };

    /// <summary>Whether an amount that was settled on earlier still suits the site as it now is.</summary>
    public static bool Takes(Site? site, decimal amount) =>
        IsOrderedFor(site) && amount <= site!.Capacity && (site.CassetteAmount is not { } cassette || amount % cassette == 0);

    /// <summary>The largest round sum (1, 2 or 5, and zeros) of which twenty fit.</summary>
    public static decimal UsualBundle(decimal capacity)
    {
        decimal bundle = 1;
        for (decimal zeros = 1; zeros * UsualBundles <= capacity; zeros *= 10)
        {
            bundle = zeros * ((decimal[])[5, 2, 1]).First(digit => digit * zeros * UsualBundles <= capacity);
        }

        return bundle;
    }

    public bool CanBeFilled(Vault vault, LocalDate date) => vault.ShiftOn(date) is not null && Site.Hours.On(date).Count > 0;

    public int CassettesThatFit(double balance) => Math.Max(0, (int)Math.Min(((double)Capacity - balance) / (double)Cassette, 1e6));
}
