using Dispatch.Domain.Time;

namespace Dispatch.Domain.Reasons;

/// <summary>Which limit keeps a site unserved, and what would lift it.</summary>
internal static class WhyUnserved
{
    public static Reason NoVehicles() => Reason.Of("no-vehicles", "The fleet has no vehicles. Add one.");

    public static Reason VaultShut() =>
        Reason.Of("vault-shut", "The vault is shut on this day. Move the demand to another day, or change the vault's hours.");

    public static Reason DeliveryTooLarge() => Reason.Of(
        "delivery-too-large",
        "Its delivery is above every vehicle's cash limit. Split it over several days, or raise a vehicle's cashLimit.");

    public static Reason CollectionTooLarge() => Reason.Of(
        "collection-too-large",
        "Its collection is above every vehicle's cash limit. Split it over several days, or raise a vehicle's cashLimit.");

    public static Reason NeverOpen() => Reason.Of(
        "never-open",
        "It is not open at any time when the vault is. Change its hours or the vault's, or move the demand to another day.");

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
        $"A van that served it could not be back before {returnTime}, and the vault closes at {closingTime}. Keep the vault open "
            + $"later, or open the site earlier.");

    public static Reason LongerThanAnyShift(int minutes) => Reason.Of(
        "longer-than-any-shift",
        $"The round trip takes at least {minutes} minutes, more than the shift of any vehicle that can carry its cash. Raise a "
            + $"maxMinutes.");

    public static Reason OnlyByOtherSites() => Reason.Of(
        "only-by-other-sites",
        "It can be reached in time only by way of other sites, and no such route was found within the hours and cash limits. Add "
            + "a direct road to and from the vault, add a vehicle, or widen the hours.");

    public static Reason VansHaveNoTime() => Reason.Of(
        "vans-have-no-time",
        "The vans with room for its cash have no time left within its hours, their shifts and the vault's hours. Add a vehicle, "
            + "widen the hours or a shift, raise another van's cashLimit, or raise its priority.");

    public static Reason VansAreFull() => Reason.Of(
        "vans-are-full",
        "Every van that could carry it is at its cash limit. Add a vehicle, raise a cashLimit, or raise its priority.");

    public static Reason TooLateInTheDay() => Reason.Of(
        "too-late-in-the-day",
        "No van can still serve it within the hours, shifts, cash limits and waivers allowed. It is offered to the next day.");

    public static Reason NoVanInService() =>
        Reason.Of("no-van-in-service", "No van that is in service can carry its cash. It is offered to the next day.");

    public static Reason MadeUpByEmergency() =>
        Reason.Of("made-up-by-emergency", "An emergency has taken its place. What that does not cover goes to the next day.");

    public static Reason RestCancelled() => Reason.Of("rest-cancelled", "The day was cancelled before a van set out for it.");

    public static Reason StreetClosed() => Reason.Of("street-closed", "A closed street cuts it off from the vault.");
}
