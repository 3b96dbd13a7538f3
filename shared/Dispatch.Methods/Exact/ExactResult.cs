using Dispatch.Domain.Plans;

namespace Dispatch.Methods.Exact;

/// <summary>How far the solver got with one aim, given what it had reached on those before.</summary>
/// <param name="AtLeast">Proven: no plan that is as good on the earlier aims has less.</param>
/// <param name="Proved">Whether the plan meets that bound.</param>
internal sealed record AimResult(string Name, double AtLeast, bool Proved);

/// <param name="Aims">In the order in which they were minimised.</param>
internal sealed record ExactResult(IReadOnlyList<DayPlan> Days, IReadOnlyList<AimResult> Aims)
{
    public bool Proved => Aims.All(aim => aim.Proved);

    /// <summary>What was proved and what was not, in a sentence or two.</summary>
    public string Verdict
    {
        get
        {
            string proved = string.Join(", then ", Aims.TakeWhile(aim => aim.Proved).Select(aim => $"{aim.Name} {aim.AtLeast:0.###}"));
            return Aims.FirstOrDefault(aim => !aim.Proved) is not { } open
                ? $"Proved optimal: {proved}."
                : (proved.Length > 0 ? $"Proved least: {proved}. " : "")
                    + $"Not proved in the time given: {open.Name}"
                    + (open.AtLeast > 0 ? $", which cannot be below {open.AtLeast:0.###}" : "")
                    + ". The plan is the best found.";
        }
    }
}
