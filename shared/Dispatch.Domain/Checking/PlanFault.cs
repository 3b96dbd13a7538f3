using Dispatch.Domain.Reasons;

namespace Dispatch.Domain.Checking;

internal enum PlanFaultKind
{
    /// <summary>An unknown or repeated vehicle or site, an empty route, or a demand neither served nor explained.</summary>
    Coverage,
    NoRoad,
    CashLimit,

    /// <summary>Too early to have arrived, or outside a site's hours, the vault's or the shift.</summary>
    Timing,

    /// <summary>The waivers listed are not the ones that the routes need.</summary>
    Waivers,

    /// <summary>A reported figure is not the recomputed one.</summary>
    Figures,
    Lottery,
    Front,
}

/// <summary>One thing wrong with a plan. Its text never holds an amount of cash on board.</summary>
internal sealed record PlanFault(PlanFaultKind Kind, string Place, Reason Why)
{
    public string Cause => Why.Text;

    /// <summary>As a whole sentence, with the place as the argument <c>subject</c>.</summary>
    public Reason ToReason() => new(Why.Code, new ReasonArgs(Why.Args) { ["subject"] = Place }, $"{this}.");

    public override string ToString() => $"{Place}: {Cause}";
}
