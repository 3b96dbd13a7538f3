using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Reasons;

/// <summary>Why a day's close is not taken back.</summary>
internal static class WhyNotReopened
{
    public static Reason NeverClosed(LocalDate date) => Reason.Of(
        "wrong-status.reopening", $"{date} was not closed. If it was skipped when a later day was closed, reopen that day.");

    public static Reason RouteReleased() =>
        Reason.Of("route-released", "A route of this day has been released, so the day cannot be reopened.");

    public static Reason LaterDayPlanned(LocalDate date) =>
        Reason.Of("later-day-planned", $"{date} is already planned, and its plan depends on this day. Reopen that day first.");
}
