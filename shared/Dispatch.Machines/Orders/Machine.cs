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
           where site is { Kind: SiteKind.Atm, Capacity: not null }
           let capacity = site.Capacity!.Value
           select new Machine(site, network.PlaceOf(site.Id)!.Value, capacity, site.CassetteAmount ?? UsualBundle(capacity)),
    ];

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
