using Dispatch.Api;
using Dispatch.Domain;
using NodaTime;

namespace Dispatch.Intake;

internal static class VaultClocks
{
    private const int LongestClosure = 366;

    public static VaultClock Of(Calendar calendar, Network network, Instant now)
    {
        var date = now.InZone(network.TimeZone).Date;
        var today = now < ClosesOn(date.PlusDays(-1)) ? date.PlusDays(-1) : date;
        if (calendar.OpenDays.FirstOrDefault(day => day.Reopened) is { } rejected)
        {
            return new(network.TimeZone.Id, now, today, ClosesOn(today), rejected.Date, CutOff: null);
        }

        var first = LocalDate.Max(today, calendar.LastClosed?.PlusDays(1) ?? today);
        var open = Enumerable.Range(0, LongestClosure).Select(first.PlusDays)
            .FirstOrDefault(day => now < calendar.CutOffOf(day) && network.Vault.ShiftOn(day) is not null, first);
        return new(network.TimeZone.Id, now, today, ClosesOn(today), open, calendar.CutOffOf(open));

        Instant ClosesOn(LocalDate day) => DayTimes.Of(network.TimeZone, network.Vault, day).Closes;
    }
}
