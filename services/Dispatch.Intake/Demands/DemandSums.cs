using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;

namespace Dispatch.Intake.Demands;

/// <summary>
/// The ways in which several demands of one site become one. The highest priority always holds, and so does the first's appointment.
/// </summary>
internal static class DemandSums
{
    public static Demand Total(IEnumerable<Demand> demands) => demands.Aggregate((total, next) => Joined(total, next) with
    {
        Deliver = Math.Min(Limits.Amount, total.Deliver + next.Deliver),
        Collect = Math.Min(Limits.Amount, total.Collect + next.Collect),
        Lines = OrderParts.LinesOfAll([total, next]),
    });

    public static Demand Larger(Demand one, Demand other)
    {
        var delivery = other.Deliver > one.Deliver ? other : one;
        var collection = other.Collect > one.Collect ? other : one;
        bool hasLines = delivery.Lines is not null || collection.Lines is not null;
        return Joined(one, other) with
        {
            Deliver = delivery.Deliver,
            Collect = collection.Collect,
            Lines = hasLines ? [.. delivery.LinesOf(LineKind.Deliver), .. collection.LinesOf(LineKind.Collect)] : null,
        };
    }

    public static Demand InPlaceOf(Demand own, Demand replaced) => own with { Priority = Math.Max(own.Priority, replaced.Priority) };

    private static Demand Joined(Demand one, Demand other) =>
        InPlaceOf(one, other) with { Reference = one.Reference ?? other.Reference, Note = one.Note ?? other.Note };
}
