using Dispatch.Intake.Closing;
using Dispatch.Platform.Http;
using Dispatch.Platform.Storage;
using Marten;
using NodaTime;

namespace Dispatch.Intake.Demands;

/// <summary>Loads what a <see cref="DemandSheet"/> is made from.</summary>
internal sealed class DemandSheetLoader(NetworkStore networks)
{
    public async Task<DemandSheet> LoadAsync(IQuerySession session, Calendar calendar, LocalDate date, CancellationToken cancellation)
    {
        var slips = new List<DemandSlip>();
        foreach (var day in DaysOf(calendar, date))
        {
            slips.AddRange(await DemandSlip.OfDayAsync(session, day, cancellation));
        }

        return await MakeAsync(session, calendar, date, slips, cancellation);
    }

    /// <summary>A sheet that is right for this site alone. It reads no other site's slip.</summary>
    public async Task<DemandSheet> LoadForSiteAsync(
        IQuerySession session, Calendar calendar, LocalDate date, string site, CancellationToken cancellation)
    {
        var slips = await session.LoadManyAsync<DemandSlip>(cancellation, DaysOf(calendar, date).Select(day => DemandSlip.IdOf(day, site)));
        return await MakeAsync(session, calendar, date, slips, cancellation);
    }

    private static IEnumerable<DayPath> DaysOf(Calendar calendar, LocalDate date) =>
        calendar.HolidaysBefore(date).Append(date).Select(day => new DayPath(calendar.Id, day));

    private async Task<DemandSheet> MakeAsync(
        IQuerySession session, Calendar calendar, LocalDate date, IReadOnlyList<DemandSlip> slips, CancellationToken cancellation)
    {
        var setup = await networks.GetAsync(calendar.Network.Network, cancellation);
        return new(calendar, setup.Network, date, slips, await UnpostedDemands.LoadAsync(session, calendar.Id, cancellation));
    }
}
