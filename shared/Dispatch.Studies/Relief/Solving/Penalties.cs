using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Relief.Solving;

/// <summary>What a unit pays, by how long it waits. Periods count from 0.</summary>
internal sealed class Penalties(ReliefCase study)
{
    // By item and the number of periods' ends that the unit has waited through.
    private readonly double[][] _late = Table.Of(study.Items.Length, study.Periods + 1, (i, waited) => Enumerable
        .Range(0, Math.Max(0, waited - study.Items[i].GracePeriods))
        .Sum(late => study.Items[i].LatePenalties[Math.Min(late, study.Items[i].LatePenalties.Length - 1)]));

    public double Late(int item, int asked, int delivered) => _late[item][delivered - asked];

    public double Never(int item, int asked) => _late[item][study.Periods - asked] + study.Items[item].UnmetPenalty;
}
