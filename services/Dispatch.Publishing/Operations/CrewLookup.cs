using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Operations;

/// <summary>Which van a person is on, by the crews that dispatchers have named for a day's trips.</summary>
internal sealed class CrewLookup(Journal<VaultBook> journal, DayReader days, IClock clock) : ICrews
{
    public async Task<bool> IsAssignedAsync(Caller person, string vehicle, LocalDate? date, CancellationToken cancellation) =>
        await DayAsync(person.Vault, date, cancellation) is { } day && VansOf(day.Log, person).Contains(vehicle);

    /// <summary>Of several vans in one day, the first that is not back yet.</summary>
    public async Task<string?> VanTodayAsync(Caller person, CancellationToken cancellation)
    {
        if (await DayAsync(person.Vault, null, cancellation) is not { } day)
        {
            return null;
        }

        var vans = VansOf(day.Log, person);
        var own = day.Log.Live().Where(log => vans.Contains(log.Plan.Vehicle) && (log.Crew.Count == 0 || Names(log, person)))
            .OrderBy(log => log.Plan.Depart.Seconds).ToList();
        var current = own.Find(log => log.Said(ReportKind.Return) is null) ?? own.LastOrDefault();
        return current?.Plan.Vehicle ?? vans.FirstOrDefault();
    }

    // A re-plan may call off the only trip that had a crew, and give the van another. Its crew stays on until others are named.
    private static List<string> VansOf(OperationsLog log, Caller person)
    {
        var crewed = log.Live().Where(trip => trip.Crew.Count > 0).ToLookup(trip => trip.Plan.Vehicle);
        var counted = log.Trips.Where(trip => !crewed.Contains(trip.Plan.Vehicle) || crewed[trip.Plan.Vehicle].Contains(trip));
        return [.. counted.Where(trip => Names(trip, person)).Select(trip => trip.Plan.Vehicle).Distinct()];
    }

    private static bool Names(TripLog trip, Caller person) => trip.Crew.Contains(person.Subject) || trip.Crew.Contains(person.Person!.Id);

    private async Task<PublishedDay?> DayAsync(string vault, LocalDate? date, CancellationToken cancellation)
    {
        if (date is { } given)
        {
            return PublishedDay.Of(await days.FindAsync(new(vault, given), cancellation));
        }

        // As the vault's clock counts: a day that runs past midnight lasts until the vault closes.
        var now = clock.GetCurrentInstant();
        foreach (var recent in await RecentAsync(vault, now.InUtc().Date, cancellation))
        {
            if (PublishedDay.Of(await days.FindAsync(new(vault, recent), cancellation)) is { } day)
            {
                var local = now.InZone(DateTimeZoneProviders.Tzdb[day.State.Closed.TimeZone]).Date;
                if (recent == local || (recent < local && now < day.State.Closed.Times.Closes))
                {
                    return day;
                }
            }
        }

        return null;
    }

    private async Task<IEnumerable<LocalDate>> RecentAsync(string vault, LocalDate utc, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        var book = await session.LoadAsync<VaultBook>(vault, cancellation);
        return (book?.Recent ?? []).Select(day => day.Date).Where(date => date >= utc.PlusDays(-2) && date <= utc.PlusDays(1));
    }
}
