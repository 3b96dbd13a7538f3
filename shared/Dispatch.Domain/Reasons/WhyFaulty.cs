using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Domain.Reasons;

/// <summary>What the checker finds wrong with a plan or a change. Each follows the name of the vehicle, site or field at fault.</summary>
internal static class WhyFaulty
{
    public static Reason NotInFleet() => Reason.Of("not-in-fleet", "is not in the fleet");

    public static Reason NoStops() => Reason.Of("no-stops", "has a route with no stops");

    public static Reason StopWithoutDemand(string site) => Reason.Of("stop-without-demand", $"stops at {site}, which has no order");

    public static Reason TripRepeated() => Reason.Of("trip-repeated", "has more than one route; give a later one a higher 'trip'");

    public static Reason AlreadyServed(string site) => Reason.Of("already-served", $"serves {site}, which is already served");

    public static Reason OverCashLimit(string from, string to) =>
        Reason.Of("over-cash-limit", $"carries more than its cash limit from {from} to {to}");

    public static Reason NoRoad(string from, string to) => Reason.Of("no-road", $"drives from {from} to {to}, where there is no road");

    public static Reason UnknownPath(string from, string to, int path) =>
        Reason.Of("unknown-path", $"drives from {from} to {to} by path {path}, which is unknown");

    public static Reason PathOfAnotherLink(string from, string to, int path) =>
        Reason.Of("path-of-another-link", $"drives from {from} to {to} by path {path}, which belongs to another link");

    public static Reason PathTooQuick(string from, string to, int path) =>
        Reason.Of("path-too-quick", $"drives from {from} to {to} by path {path}, which is quicker than the quickest way");

    public static Reason NoPath(string from, string to) => Reason.Of("no-path", $"drives from {from} to {to}, and names no path");

    public static Reason PathNotOnMap() => Reason.Of("path-not-on-map", $"is not a legal drive on the map between its two places");

    public static Reason PathMismeasured(int metres, int seconds) =>
        Reason.Of("path-mismeasured", $"takes {metres} m and {seconds} s on the map, which is not what it states");

    public static Reason TooEarly(string site, ClockTime time, ClockTime arrivalTime) =>
        Reason.Of("too-early", $"is at {site} at {time}, but cannot arrive before {arrivalTime}");

    public static Reason OutsideSiteHours(string site, ClockTime time) =>
        Reason.Of("outside-site-hours", $"serves {site} at {time}, outside its hours");

    public static Reason OutsideVaultHours(ClockTime departureTime, ClockTime returnTime) =>
        Reason.Of("outside-vault-hours", $"is out from {departureTime} to {returnTime}, beyond the vault's hours");

    public static Reason OutsideCrewHours(ClockTime departureTime, ClockTime returnTime) =>
        Reason.Of("outside-crew-hours", $"is out from {departureTime} to {returnTime}, beyond its crew's hours");

    public static Reason OutsideAppointment(string site, ClockTime time) =>
        Reason.Of("outside-appointment", $"serves {site} at {time}, outside its appointment");

    public static Reason NotYetPacked(string site, ClockTime departureTime, ClockTime readyTime) =>
        Reason.Of("not-yet-packed", $"leaves at {departureTime}, but the cash for {site} is packed only at {readyTime}");

    public static Reason UnsuitedVan(string site, string needs) =>
        Reason.Of("unsuited-van", $"may not serve {site}, which needs a van that has: {needs}");

    public static Reason NoBreak(ClockTime fromTime, ClockTime untilTime, int minutes, int afterMinutes) => Reason.Of(
        "no-break", $"works from {fromTime} to {untilTime}, but its crew must rest for {minutes} minutes after {afterMinutes}");

    public static Reason BreakWithoutShelter(string site) =>
        Reason.Of("break-without-shelter", $"takes a break at {site}, which is not a shelter");

    public static Reason BreakWithoutRule(string site) =>
        Reason.Of("break-without-rule", $"takes a break at {site}, but its crew has no rule for breaks");

    public static Reason TooManyTrips(int count) => Reason.Of("too-many-trips", $"has more trips than the {count} that it may be given");

    public static Reason NoTimeToLoad(ClockTime time, int minutes) =>
        Reason.Of("no-time-to-load", $"leaves again at {time}, with under {minutes} minutes to load");

    public static Reason OverShift(double minutes, int? shiftMinutes) =>
        Reason.Of("over-shift", $"is out for {minutes:0.#} minutes; its shift is {shiftMinutes}");

    public static Reason WronglyUnserved() =>
        Reason.Of("wrongly-unserved", "is listed as unserved, but is served, listed twice or has no order");

    public static Reason UnservedWithoutReason() => Reason.Of("unserved-without-reason", "is unserved with no reason");

    public static Reason DemandIgnored() => Reason.Of("demand-ignored", "has an order, but is neither served nor listed as unserved");

    public static Reason PlannedTwice() => Reason.Of("planned-twice", "is planned twice, or for an order that it does not have");

    public static Reason NeedlessWaiver(SecurityRule rule) => Reason.Of("needless-waiver", $"a {rule} waiver is listed that no leg needs");

    public static Reason Unwaived(SecurityRule rule, string? from, string? to) =>
        Reason.Of("unwaived", $"breaks {rule} from {from} to {to}, with no waiver");

    public static Reason UnwaivedMiss(SecurityRule rule, double minutes, string? from, string? to) =>
        Reason.Of("unwaived.minutes", $"breaks {rule} by {minutes:0.##} minutes from {from} to {to}, with no waiver");

    public static Reason WrongDate(LocalDate date, LocalDate demandsDate) =>
        Reason.Of("wrong-date", $"is {date}, but the orders are for {demandsDate}");

    public static Reason WrongMetres(long metres, long drivenMetres) =>
        Reason.Of("wrong-metres", $"is {metres}, but the routes drive {drivenMetres}");

    public static Reason WrongLoss() => Reason.Of("wrong-loss", "is not what the routes give");

    public static Reason DayNotPlanned() => Reason.Of("day-not-planned", "is in the scenario, but not in the plan");

    public static Reason DayNotInScenario() => Reason.Of("day-not-in-scenario", "is in the plan, but not in the scenario");

    public static Reason EntryDiffers() =>
        Reason.Of("lottery-entry-differs", "differs from the plan in the sites it serves or its number of waivers");

    public static Reason LotteryProbabilities() =>
        Reason.Of("lottery-probabilities", "its probabilities must each be above 0 and add up to 1");

    public static Reason LotteryLacksPlan() => Reason.Of("lottery-lacks-plan", "does not hold the plan's routes");

    public static Reason OverDetour(double meanMetres, double allowedMetres) =>
        Reason.Of("over-detour", $"drives {meanMetres:0} m on average; the detour allows {allowedMetres:0} m");

    public static Reason OverCostDetour(double meanCost, double allowedCost) =>
        Reason.Of("over-detour.cost", $"costs {meanCost:0} on average; the detour allows {allowedCost:0}");

    public static Reason WrongCost() => Reason.Of("wrong-cost", "is not what the routes cost");

    public static Reason WrongWorstCase() => Reason.Of("wrong-worst-case", "is not what the lottery gives");

    public static Reason FloorTooHigh() => Reason.Of("floor-too-high", "is above the lottery's worst-case loss");

    public static Reason WrongPolicy() => Reason.Of("wrong-policy", "is not the network's");

    public static Reason IdleVanCouldServe(string vehicle) =>
        Reason.Of("idle-van-could-serve", $"is left out, though {vehicle} is idle and could serve it alone");

    public static Reason NoShortestPlan() => Reason.Of("no-shortest-plan", "comes with no plan");

    public static Reason BadAttackLink(string from, string to) =>
        Reason.Of("bad-attack-link", $"the link from {from} to {to} is unknown or listed twice");

    public static Reason AttackProbabilities() => Reason.Of("attack-probabilities", "its probabilities must be 0 or more and add up to 1");

    public static Reason WrongFrontPoint() => Reason.Of("wrong-front-point", "its metres or risk are not what its routes give");

    public static Reason Dominated() => Reason.Of("dominated", "another point is no longer and no riskier");

    public static Reason UnknownOrRepeatedTrip() =>
        Reason.Of("unknown-or-repeated-trip", "is not in the fleet, or has two trips of one number");

    public static Reason StrayStop() => Reason.Of("stray-stop", "stops twice at one site, at an unknown one, or for another site's order");

    public static Reason OutOfService() => Reason.Of("out-of-service", "is out of service, but has stops to make");

    public static Reason ClosedStreet() => Reason.Of("closed-street", "drives a street that is blocked");

    public static Reason DayCancelled() => Reason.Of("stop-on-cancelled-day", "has a stop ahead on a day that is cancelled");

    public static Reason ClosedLink() => Reason.Of("closed-link", "drives a link that is blocked");

    public static Reason DepartureIsPast(ClockTime time) => Reason.Of("departure-is-past", $"cannot leave at {time}, which is past");

    public static Reason WrongLoad() => Reason.Of("wrong-load", "is not loaded with what its stops are to get");

    public static Reason Elsewhere() => Reason.Of("van-elsewhere", "is not where the change assumes it to be");

    public static Reason FixedStopChanged() => Reason.Of("fixed-stop-changed", "has a stop changed that is made or under way");

    public static Reason CannotReload() => Reason.Of("cannot-reload", "is on the road, and can deliver only what it was loaded with");

    public static Reason Unusable(string cause) => Reason.Of("unusable-lottery", $"{cause}");
}
