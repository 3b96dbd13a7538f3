using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Decisions;

/// <param name="Additional">It adds to the site's emergencies, and corrects none.</param>
/// <param name="Corrects">The number of the emergency that it corrects.</param>
internal sealed record EmergencyRequest(Demand Demand, string Reason, bool Additional = false, int? Corrects = null);

/// <summary>Whether an emergency is new, a correction or a repeat, and how each stands, as pure functions.</summary>
internal static class EmergencyRules
{
    public static Decision Post(PublishedDay day, Network network, EmergencyRequest request, string by)
    {
        if (day.Log.Cancellation is not null)
        {
            return ChangeRules.DayCancelled;
        }

        var demand = request.Demand;
        DayInput.RequireSite(network, demand.Site);
        var wanted = day.Consignments.Where(consignment => consignment.IsEmergency && consignment.Site == demand.Site).ToList();
        var open = wanted.Where(emergency => ViewOf(day, emergency).IsOpen()).ToList();
        if (request.Corrects is { } number)
        {
            return Correct(day, open, number, request, by);
        }

        var latest = wanted.LastOrDefault();
        bool isOpen = latest is not null && open.Contains(latest);
        bool isSame = latest is not null && day.OrderOf(latest) == demand;
        bool isRepeat = request.Additional ? isSame && isOpen && ViewOf(day, latest!).Reason == request.Reason : isSame;
        var corrected = isOpen && !request.Additional ? latest : null;
        return isRepeat ? Decision.Nothing : Record(day, request, corrected, by);
    }

    public static EmergencyView ViewOf(PublishedDay day, Consignment emergency)
    {
        var post = day.Log.EmergencyPosts.FirstOrDefault(posted => posted.Consignment == emergency);
        return new(
            emergency.Site, NumberOf(emergency), emergency.Deliver, emergency.Collect, emergency.Priority, StateOf(day, emergency),
            post?.Reason, post?.By);
    }

    private static Decision Correct(PublishedDay day, List<Consignment> open, int number, EmergencyRequest request, string by)
    {
        if (open.Find(emergency => NumberOf(emergency) == number) is { } corrected)
        {
            return day.OrderOf(corrected) == request.Demand ? Decision.Nothing : Record(day, request, corrected, by);
        }

        bool isRepeat = day.Log.EmergencyPosts.Any(post =>
            post.Replaces is { } replaced && NumberOf(replaced) == number && day.OrderOf(post.Consignment) == request.Demand
            && open.Contains(post.Consignment));
        return isRepeat ? Decision.Nothing : Refusal.Conflict(WhyRefused.EmergencyMovedOn(request.Demand.Site));
    }

    private static Decision Record(PublishedDay day, EmergencyRequest request, Consignment? corrected, string by)
    {
        var demand = request.Demand;
        var consignment = Consignment.Of(demand, 2 + day.Log.Emergencies.Count(earlier => earlier.Site == demand.Site));
        var makesUpFor = LeftoverRules.MadeUpForBy(day, demand, corrected);
        var order = demand == consignment.ToDemand() ? null : demand;
        return day.Record(new EmergencyPosted(consignment, corrected, request.Reason, by, makesUpFor, order));
    }

    // The day's own demand is the site's first consignment.
    private static int NumberOf(Consignment emergency) => emergency.Id.Number - 1;

    private static EmergencyState StateOf(PublishedDay day, Consignment emergency)
    {
        if (day.Log.Cancelled.Contains(emergency))
        {
            return day.Log.EmergencyPosts.Any(post => post.Replaces == emergency) ? EmergencyState.Corrected : EmergencyState.Cancelled;
        }

        if (day.Reported(report => report.Failed is null).Contains(emergency))
        {
            return EmergencyState.Served;
        }

        if (day.Reported(report => report.Failed is not null).Contains(emergency))
        {
            return LeftoverRules.Confirmed(day).Contains(emergency) ? EmergencyState.Served : EmergencyState.Failed;
        }

        if (LeftoverRules.ServedOrOnTheWay(day).Contains(emergency))
        {
            return EmergencyState.Planned;
        }

        return LeftoverRules.Promised(day).Contains(emergency) ? EmergencyState.AwaitingApproval : EmergencyState.Unserved;
    }
}
