using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>When a van joins a published day, as pure functions.</summary>
internal static class FleetRules
{
    /// <param name="network">With the vans that have joined already.</param>
    /// <param name="usual">The van as the day's stored network has it, if it has: it may have been out when the day closed.</param>
    public static Decision Add(PublishedDay day, Network network, string id, VanBody body, string by, Vehicle? usual = null)
    {
        if (day.Log.Cancellation is not null)
        {
            return ChangeRules.DayCancelled;
        }

        if (network.Vehicles.FirstOrDefault(van => van.Id == id) is { } known)
        {
            return BackInService(day, known, body, by);
        }

        decimal cashLimit = body.CashLimit ?? usual?.CashLimit
            ?? throw new BadInputException("cashLimit", $"is needed, because '{id}' is new to this day");
        if (day.State.Closed.LimitsNeedApproval is true && cashLimit > ApprovedLimit(day, network, usual))
        {
            return Refusal.Conflict(WhyRefused.VanLimitNotApproved(id));
        }

        return network.Vehicles.Count >= Limits.Vehicles
            ? throw new BadInputException("vehicle", $"would be one more than the {Limits.Vehicles} that a day can have")
            : day.Record(new VanAdded(body.AppliedTo(usual ?? new(id, cashLimit)), body.Reason, by));
    }

    // An unknown id may be any of the fleet's vans under another name, so it gets only what the smallest of them may carry.
    private static decimal ApprovedLimit(PublishedDay day, Network network, Vehicle? usual) =>
        usual?.CashLimit ?? network.Vehicles.Except(day.Log.AddedVehicles).Min(van => (decimal?)van.CashLimit) ?? 0;

    private static Decision BackInService(PublishedDay day, Vehicle van, VanBody body, string by)
    {
        if (body.AppliedTo(van) != van)
        {
            return Refusal.Conflict(WhyRefused.VanHasOtherLimits(van.Id));
        }

        if (day.Log.Trips.Any(log => log.Plan.Vehicle == van.Id && log.Plan.Abandoned && log.Said(ReportKind.Return) is null))
        {
            return Refusal.Conflict(WhyRefused.VanNotBack(van.Id));
        }

        return day.Log.VansOut.Contains(van.Id) ? day.Record(new VanBackInService(van.Id, body.Reason, by)) : Decision.Nothing;
    }
}
