using Dispatch.Domain;
using NodaTime;

namespace Dispatch.Intake;

/// <summary>The time by the services' clock, which in a rehearsal is not the caller's.</summary>
/// <param name="Today">The working day: yesterday's date, while a night shift runs on past midnight.</param>
/// <param name="Closes">When the vault closes for <paramref name="Today"/>.</param>
/// <param name="OpenDay">The first day that takes demands.</param>
/// <param name="CutOff">Of <paramref name="OpenDay"/>; null for a rejected day, which a dispatcher closes.</param>
internal sealed record VaultClock(string TimeZone, Instant Now, LocalDate Today, Instant Closes, LocalDate OpenDay, Instant? CutOff)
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
