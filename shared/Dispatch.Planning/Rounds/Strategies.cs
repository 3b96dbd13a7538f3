using Dispatch.Domain;

namespace Dispatch.Planning;

/// <summary>Both sides of the game at some point of its play.</summary>
/// <param name="Plans">With their probabilities; 0 for a plan that is only on offer.</param>
/// <param name="LossPerMetre">The price of distance: how much one more metre of detour would lower the loss.</param>
internal sealed record Strategies(IReadOnlyList<RoundPlan> Plans, IReadOnlyList<LinkChance> Attack, double LossPerMetre)
{
    public static Strategies None { get; } = new([], [], 0);

    /// <summary>Each of several guesses with an equal say.</summary>
    public static Strategies Mean(IReadOnlyList<Strategies> all) => all.Count switch
    {
        0 => None,
        1 => all[0],
        _ => new(
            [.. all.SelectMany(one => one.Plans).Select(plan => plan with { Probability = plan.Probability / all.Count })],
            LinkChance.ListOf(all.SelectMany(one => one.Attack)
                .AggregateBy(chance => new Link(chance.From, chance.To), 0.0, (sum, chance) => sum + (chance.Probability / all.Count))),
            all.Average(one => one.LossPerMetre)),
    };
}
