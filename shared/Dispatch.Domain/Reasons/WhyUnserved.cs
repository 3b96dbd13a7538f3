using Dispatch.Domain.Time;

namespace Dispatch.Domain.Reasons;

/// <summary>Which limit keeps a site unserved, and what would lift it.</summary>
internal static class WhyUnserved
{
    public static Reason NoVehicles() => Reason.Of("no-vehicles", "The fleet has no vans. Add one.");

    public static Reason VaultShut() =>
        Reason.Of("vault-shut", "The vault is shut on this day. Move the order to another day, or change the vault's hours.");

    public static Reason DeliveryTooLarge() => Reason.Of(
        "delivery-too-large",
        "Its delivery is above every van's cash limit. Split it over several days, or raise a van's cashLimit.");

    public static Reason CollectionTooLarge() => Reason.Of(
        "collection-too-large",
        "Its collection is above every van's cash limit. Split it over several days, or raise a van's cashLimit.");

    public static Reason NeverOpen() => Reason.Of(
        "never-open",
        "It is not open at any time when the vault is. Change its hours or the vault's, or move the order to another day.");

    public static Reason NoRoadThere() => Reason.Of(
        "no-road-there",
        "No road leads to it from the vault, directly or by way of today's other sites. Check its position, or its row and column"
            + " of the travel matrices.");

    public static Reason NoRoadBack() => Reason.Of(
        "no-road-back",
        "No road leads from it to the vault, directly or by way of today's other sites. Check its position, or its row and column"
            + " of the travel matrices.");

    public static Reason ClosesTooEarly(ClockTime lastStartTime, ClockTime arrivalTime) => Reason.Of(
        "closes-too-early",
        $"Service must start by {lastStartTime}, but no van can reach it before {arrivalTime}. Keep it open later, or open the "
            + $"vault earlier.");

    public static Reason BackTooLate(ClockTime returnTime, ClockTime closingTime) => Reason.Of(
        "back-too-late",
        $"A van that served it could not be back before {returnTime}, and the vault shuts at {closingTime}. Keep the vault open "
            + $"later, or open the site earlier.");

    public static Reason LongerThanAnyShift(int minutes) => Reason.Of(
        "longer-than-any-shift",
        $"The round trip takes at least {minutes} minutes, more than the shift of any van that can carry its cash. Raise a "
            + $"maxMinutes.");

    public static Reason NoSuitedVan(string needs) => Reason.Of(
        "no-suited-van", $"It needs a van that has: {needs}. No van that is out today does. Add one, or change the site's needs.");

    public static Reason SuitedVansTooSmall(string needs) => Reason.Of(
        "suited-vans-too-small",
        $"It needs a van that has: {needs}. Its cash is above the limit of every such van. Split it over several days, or raise such "
            + $"a van's cashLimit.");

    public static Reason AppointmentWhileShut() => Reason.Of(
        "appointment-while-shut", "Its appointment lies outside its own hours or the vault's. Move the appointment, or widen the hours.");

    public static Reason AppointmentOutOfReach() => Reason.Of(
        "appointment-out-of-reach", "No van can keep its appointment and be back in time. Move the appointment, or widen it.");

    public static Reason PackedTooLate(ClockTime readyTime) => Reason.Of(
        "packed-too-late", $"Its cash is packed at {readyTime}, and no van that leaves then can serve it in time. Pack it sooner.");

    public static Reason OutsideCrewHours() => Reason.Of(
        "no-crew-at-its-hours", "No crew whose van could serve it is at work at the right time. Widen a crew's hours, or add a crew.");

    public static Reason TooLongWithoutBreak() => Reason.Of(
        "too-long-without-break",
        "The round trip is longer than a crew may work with no break. Make it a shelter, or let a crew work longer before its break.");

    public static Reason TooManyWalks(int minutes) => Reason.Of(
        "too-many-walks",
        $"Its pavement limit makes the service take {minutes} minutes, and no van has that long. Split its cash over several days, or "
            + $"raise its pavementLimit.");

    public static Reason TrafficTooHeavy() => Reason.Of(
        "traffic-too-heavy", "In the day's traffic no van can serve it and be back in time. Widen its hours, the vault's or a crew's.");

    public static Reason OutOfTrips() => Reason.Of(
        "out-of-trips",
        "Every van that could carry it is at its cash limit, but one has the time to go out again. Raise its maxTrips, add a van, "
            + "or raise a cashLimit.");

    public static Reason SuitedVansBusy(string needs) => Reason.Of(
        "suited-vans-busy",
        $"It needs a van that has: {needs}. Those vans have no room or no time left. Add such a van, or raise its priority.");

    public static Reason CrewsHaveNoTime() => Reason.Of(
        "crews-have-no-time",
        "No crew has the time left for it within its hours, their own hours and their breaks. Add a crew, widen a crew's hours, or "
            + "raise its priority.");

    public static Reason OnlyByOtherSites() => Reason.Of(
        "only-by-other-sites",
        "It can be reached in time only by way of other sites, and no such route was found within the hours and cash limits. Add "
            + "a direct road to and from the vault, add a van, or widen the hours.");

    public static Reason VansHaveNoTime() => Reason.Of(
        "vans-have-no-time",
        "The vans with room for its cash have no time left within its hours, their shifts and the vault's hours. Add a van, "
            + "widen the hours or a shift, raise another van's cashLimit, or raise its priority.");

    public static Reason VansAreFull() => Reason.Of(
        "vans-are-full",
        "Every van that could carry it is at its cash limit. Add a van, raise a cashLimit, or raise its priority.");

    public static Reason TooLateInTheDay() => Reason.Of(
        "too-late-in-the-day",
        "No van can still serve it within the hours, shifts, cash limits and waivers allowed. It is offered to the next day.");

    public static Reason NoVanInService() =>
        Reason.Of("no-van-in-service", "No van that is in service can carry its cash. It is offered to the next day.");

    public static Reason NoSuitedVanInService(string needs) => Reason.Of(
        "no-suited-van-in-service",
        $"It needs a van that has: {needs}. No such van that can carry its cash is in service. Add one, or it goes to the next day.");

    public static Reason MadeUpByEmergency() =>
        Reason.Of("made-up-by-emergency", "An emergency has taken its place. Whatever the emergency does not cover goes to the next day.");

    public static Reason RestCancelled() => Reason.Of("rest-cancelled", "The day was cancelled before a van set out for it.");

    public static Reason StreetClosed() => Reason.Of("street-closed", "A roadblock cuts it off from the vault.");
}
