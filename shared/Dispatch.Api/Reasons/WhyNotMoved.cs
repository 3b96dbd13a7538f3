using Dispatch.Domain.Reasons;

namespace Dispatch.Api.Reasons;

/// <summary>Why a dispatcher's move of a stop cannot be made.</summary>
internal static class WhyNotMoved
{
    public static Reason NothingToMove(string site) => Reason.Of("nothing-to-move", $"{site} has no order, or its van has left.");

    public static Reason NeedsVehicle(string site) => Reason.Of("move-needs-vehicle", $"{site} is unserved: name a van for it.");

    public static Reason NoSuchTrip(string vehicle, int trip, int nextTrip) =>
        Reason.Of("no-such-trip", $"{vehicle} has no trip {trip}; its next would be trip {nextTrip}.");

    public static Reason StopsThereAlready(string vehicle, string site, int trip) =>
        Reason.Of("stops-there-already", $"{vehicle} stops at {site} on trip {trip} already.");

    public static Reason NoSuchPosition(int trip, string vehicle, int? position) =>
        Reason.Of("no-such-position", $"Trip {trip} of {vehicle} has no position {position}.");

    public static Reason StrandsOtherStops(string site, string vehicle) =>
        Reason.Of("strands-other-stops", $"Without {site}, {vehicle} has no road or no timetable for its other stops.");

    public static Reason OverShift(string vehicle, int? minutes) =>
        Reason.Of("move-over-shift", $"{vehicle} would be out for longer than its shift of {minutes} minutes.");

    public static Reason Pinned(string site) => Reason.Of("pin-in-the-way", $"{site} is pinned to its time. Remove that pin first.");

    public static Reason NoTimetable(string vehicle) => Reason.Of("move-breaks-limit", $"No timetable of {vehicle} keeps its limits.");
}
