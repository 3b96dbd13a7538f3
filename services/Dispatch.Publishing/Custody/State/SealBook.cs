using Dispatch.Api.Custody;

namespace Dispatch.Publishing.Custody.State;

/// <summary>A day's bags, by whatever names one: its seal however it was typed, or the SSCC on its label.</summary>
internal sealed class SealBook
{
    private readonly Dictionary<string, (string Site, Bag Bag)> _bags = [];

    public SealBook(CustodyLog custody)
    {
        foreach (var packing in custody.StandingPackings())
        {
            foreach (var bag in packing.Bags)
            {
                _bags[SealCodes.KeyOf(bag.Seal)] = (packing.Site, bag);
                if (bag.Sscc is { } sscc)
                {
                    _bags.TryAdd(sscc, (packing.Site, bag));
                }
            }
        }
    }

    /// <summary>Null for a seal that was not packed.</summary>
    public string? SiteOf(string code) => _bags.TryGetValue(SealCodes.KeyOf(code), out var known) ? known.Site : null;

    public BagView? ViewOf(string code) => BagOf(code) is { } bag ? new(bag.Seal, bag.Amount, SiteOf(code), bag.Sscc) : null;

    /// <summary>Each seal once and in one spelling, so that lists can be compared.</summary>
    public List<string> Read(IEnumerable<string>? codes) => [.. (codes ?? []).Select(SealOf).Distinct().Order(StringComparer.Ordinal)];

    public decimal Worth(IEnumerable<string> codes) => codes.Sum(code => BagOf(code)?.Amount ?? 0);

    private Bag? BagOf(string code) => _bags.TryGetValue(SealCodes.KeyOf(code), out var known) ? known.Bag : null;

    private string SealOf(string code) => BagOf(code)?.Seal ?? SealCodes.KeyOf(code);
}
