using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Risk;

internal enum Robber
{
    /// <summary>Waits at one site's door for one watch.</summary>
    Kerb,

    /// <summary>Waits on one piece of street for one watch.</summary>
    Street,

    /// <summary>Waits all day for the van that drives one link.</summary>
    Link,
}

/// <summary>How much each robber's take counts in the loss. Only their proportions matter.</summary>
internal sealed record RobberWeights(double Kerb = 0.6, double Street = 0.3, double Link = 0.1)
{
    private static readonly RobberWeights LinkAlone = new(0, 0, 1);

    public double Of(Robber robber) => robber switch
    {
        Robber.Kerb => Kerb,
        Robber.Street => Street,
        _ => Link,
    };

    /// <summary>The weights of the robbers in the game, scaled to add up to 1. If they have none, the link robber is alone.</summary>
    public static RobberWeights InPlay(Rules rules, bool hasStreets)
    {
        var given = rules.Robbers with { Street = hasStreets ? rules.Robbers.Street : 0 };
        double sum = given.Kerb + given.Street + given.Link;
        return rules.WatchMinutes > 0 && sum > 0 ? new(given.Kerb / sum, given.Street / sum, given.Link / sum) : LinkAlone;
    }
}
