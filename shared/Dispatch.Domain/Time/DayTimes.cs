using Dispatch.Domain.Networks;
using NodaTime;

namespace Dispatch.Domain.Time;

/// <summary>The moments that govern one day at a vault.</summary>
/// <param name="FirstRelease">When the driver of a van that leaves as the vault opens may see the route.</param>
internal sealed record DayTimes(Instant CutOff, Instant FirstRelease, Instant Opens, Instant Closes)
{
    /// <summary>
    /// A day on which the vault stays shut runs from midnight to midnight. A cut-off after the close is the evening before's.
    /// </summary>
    public static DayTimes Of(DateTimeZone zone, Vault vault, LocalDate date)
    {
        var clock = new DayClock(zone, date);
        var shift = vault.ShiftOn(date) ?? new OpenPeriod(ClockTime.At(0), ClockTime.At(24));
        var opens = clock.InstantOf(shift.Open);
        var cutOff = vault.CutOff switch
        {
            null => opens - Duration.FromHours(1),
            { } late when late.Seconds >= shift.Close.Seconds => clock.InstantOf(new(late.Seconds - ClockTime.SecondsPerDay)),
            { } sameDay => clock.InstantOf(sameDay),
        };
        return new(cutOff, opens - Duration.FromMinutes(vault.ReleaseMinutes), opens, clock.InstantOf(shift.Close));
    }
}
