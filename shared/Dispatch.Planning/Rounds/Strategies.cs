using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Streets;

namespace Dispatch.Planning.Rounds;

/// <summary>Both sides of the game at some point of its play.</summary>
/// <param name="Plans">With their probabilities; 0 for a plan that is only on offer.</param>
/// <param name="Attack">The link robber's.</param>
/// <param name="LossPerMetre">In the link game, the price of distance: how much one more metre of detour would lower the loss.</param>
internal sealed record Strategies(IReadOnlyList<RoundPlan> Plans, IReadOnlyList<LinkChance> Attack, double LossPerMetre)
{
    public static Strategies None { get; } = new([], [], 0);

    /// <summary>Those that the plans name.</summary>
    public IReadOnlyList<StreetPath> Paths { get; init; } = [];

    /// <summary>The work done: how many times a search has improved a plan of this lottery, or of each part of it.</summary>
    public int Improvements { get; init; }

    /// <summary>Against three robbers, the search's own estimate of the loss.</summary>
    public double? Loss { get; init; }

    /// <summary>Against three robbers, the <see cref="Ambush.DetourPrice.Level"/> that the search had come to.</summary>
    public double? DetourPrice { get; init; }

    /// <summary>Each of several guesses with an equal say.</summary>
    public static Strategies Mean(IReadOnlyList<Strategies> all)
    {
        if (all.Count <= 1)
        {
            return all.SingleOrDefault(None);
        }

        var paths = new PathList();
        List<RoundPlan> plans =
        [
            .. all.SelectMany(one => one.Plans, (one, plan) => plan.MovedTo(paths, one.Paths))
                .Select(plan => plan with { Probability = plan.Probability / all.Count }),
        ];
        var attack = all.SelectMany(one => one.Attack)
            .AggregateBy(chance => new Link(chance.From, chance.To), 0.0, (sum, chance) => sum + (chance.Probability / all.Count));
        return new(plans, LinkChance.ListOf(attack), all.Average(one => one.LossPerMetre))
        {
            Paths = paths.Paths,
            Improvements = (int)all.Average(one => one.Improvements),
            Loss = all.Average(one => one.Loss),
            DetourPrice = all.Average(one => one.DetourPrice),
        };
    }

    /// <summary>One of so many equal parts of the plans. It undoes <see cref="Mean"/>, so each search gets its pool back.</summary>
    public Strategies Part(int index, int parts) =>
        this with { Plans = [.. Plans.Take((index * Plans.Count / parts)..((index + 1) * Plans.Count / parts))] };
}
