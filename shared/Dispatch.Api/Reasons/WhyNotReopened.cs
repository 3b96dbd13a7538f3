using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Reasons;

/// <summary>Why a day's close is not taken back.</summary>
internal static class WhyNotReopened
{
    public static Reason NeverClosed(LocalDate date) => Reason.Of(
        "wrong-status.reopening", $"{date} has not been closed itself. If the close of a later day shut it, reopen that day.");

    public static Reason RouteReleased() => Reason.Of("route-released", "A route of this day has been released, so its close stands.");

    public static Reason LaterDayPlanned(LocalDate date) =>
        Reason.Of("later-day-planned", $"{date} is planned on from this day. Reopen that day first.");
}
