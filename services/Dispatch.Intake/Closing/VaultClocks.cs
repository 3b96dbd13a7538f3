using Dispatch.Api.Networks;
using NodaTime;

namespace Dispatch.Intake.Closing;

internal static class VaultClocks
{
    public static VaultClock Of(Calendar calendar, Instant now)
    {
        string zone = calendar.Network.TimeZone;
        var date = now.InZone(DateTimeZoneProviders.Tzdb[zone]).Date;
        var yesterday = date.PlusDays(-1);
        var today = now < calendar.TimesOf(yesterday).Closes ? yesterday : date;
        var closes = calendar.TimesOf(today).Closes;

        var first = calendar.FirstNotClosedFrom(today);
        var open = Enumerable.Range(0, Calendar.LongestClosureDays).Select(first.PlusDays)
            .FirstOrDefault(day => now < calendar.CutOffOf(day) && calendar.IsWorkingDay(day), first);
        VaultClock clock = calendar.OpenDays.FirstOrDefault(day => day.Reopened) is { } reopened && reopened.Date <= open
            ? new(zone, now, today, closes, reopened.Date, CutOff: null)
            : new(zone, now, today, closes, open, calendar.CutOffOf(open));
        return clock with { Currency = calendar.Network.Currency };
    }
}
