using Dispatch.Domain;
using Dispatch.Domain.Networks;

namespace Dispatch.Intake.Demands;

/// <summary>The ways in which several demands of one site become one. The highest priority always holds.</summary>
internal static class DemandSums
{
    public static Demand Total(IEnumerable<Demand> demands) => demands.Aggregate((total, next) => total with
    {
        Deliver = Math.Min(Limits.Amount, total.Deliver + next.Deliver),
        Collect = Math.Min(Limits.Amount, total.Collect + next.Collect),
        Priority = Math.Max(total.Priority, next.Priority),
    });

    public static Demand Larger(Demand one, Demand other) => one with
    {
        Deliver = Math.Max(one.Deliver, other.Deliver),
        Collect = Math.Max(one.Collect, other.Collect),
        Priority = Math.Max(one.Priority, other.Priority),
    };

    public static Demand InPlaceOf(Demand own, Demand replaced) => own with { Priority = Math.Max(own.Priority, replaced.Priority) };
}
