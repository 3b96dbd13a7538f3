using Dispatch.Domain.Plans;
using Google.OrTools.Sat;

namespace Dispatch.Methods.Exact;

/// <summary>A link, visit or leg that may break a rule. Its figures are bounded from below, so exact once minimised.</summary>
internal sealed record Breach(SecurityRule Rule, BoolVar Waived, LinearExpr MissSeconds)
{
    /// <summary>One that misses by this much, or not at all.</summary>
    public static Breach Fixed(CpModel model, SecurityRule rule, int seconds)
    {
        var waived = model.NewBoolVar("");
        return new(rule, waived, seconds * waived);
    }

    public static Breach UpTo(CpModel model, SecurityRule rule, int seconds)
    {
        var (waived, miss) = (model.NewBoolVar(""), model.NewIntVar(0, seconds, ""));
        model.Add(miss <= seconds * waived);
        return new(rule, waived, miss);
    }
}
