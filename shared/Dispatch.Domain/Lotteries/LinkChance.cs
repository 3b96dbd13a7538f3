using Dispatch.Domain.Days;

namespace Dispatch.Domain.Lotteries;

/// <summary>How often the robber chooses the link between two places.</summary>
internal readonly record struct LinkChance(int From, int To, double Probability)
{
    /// <summary>The likeliest link first.</summary>
    public static IReadOnlyList<LinkChance> ListOf(IEnumerable<KeyValuePair<Link, double>> attack) =>
        [.. attack.OrderByDescending(chance => chance.Value)
            .Select(chance => new LinkChance(chance.Key.From, chance.Key.To, chance.Value))];

    public static Dictionary<Link, double> ByLink(IEnumerable<LinkChance> attack) =>
        attack.ToDictionary(chance => new Link(chance.From, chance.To), chance => chance.Probability);
}
