namespace Dispatch.Studies.Running;

/// <summary>What a checker makes of a written plan: its objectives, recomputed, and each rule that it breaks.</summary>
internal sealed class Verdict
{
    private const double Tolerance = 1e-6;

    public List<string> Faults { get; } = [];

    public double[] Objectives { get; set; } = [];

    public static bool Exceeds(double value, double limit) => !(value <= limit + (Tolerance * Math.Max(1, Math.Abs(limit))));

    public static bool Differ(double a, double b) => Exceeds(a, b) || Exceeds(b, a);

    public bool Require(bool holds, string fault)
    {
        if (!holds)
        {
            Faults.Add(fault);
        }

        return holds;
    }

    public void RequireAtMost(double value, double limit, string what) =>
        Require(!Exceeds(value, limit), $"{what}: {value:0.######} is over the limit of {limit:0.######}");
}
