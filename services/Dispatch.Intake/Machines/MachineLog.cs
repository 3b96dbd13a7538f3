using Dispatch.Machines.Forecasts;
using Dispatch.Platform.Events;
using Marten;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>One machine's days and visits, in order, as far back as a forecast looks.</summary>
internal sealed record MachineLog(string Id, IReadOnlyList<MachineDay> Days, IReadOnlyList<MachineVisited> Visits)
{
    public static string IdOf(string stream, string site) => $"{stream}\t{site}";

    public static MachineLog Blank(string id) => new(id, [], []);

    /// <returns>By site. One of which nothing is known has a blank.</returns>
    public static async Task<Dictionary<string, MachineLog>> LoadAsync(
        IQuerySession session, string vault, IEnumerable<string> sites, CancellationToken cancellation)
    {
        var ids = sites.Distinct().ToDictionary(site => site, site => IdOf(MachineStream.Of(vault), site));
        var stored = (await session.LoadManyAsync<MachineLog>(cancellation, ids.Values)).ToDictionary(log => log.Id);
        return ids.ToDictionary(site => site.Key, site => stored.GetValueOrDefault(site.Value) ?? Blank(site.Value));
    }

    public LocalDate? LastHeard() => Days.Count > 0 ? Days[^1].Date : null;

    public MachineDay? LastRead() => Days.LastOrDefault(day => day.Reading is not null);

    /// <summary>The days that the news would add or change, as they would then stand.</summary>
    public IReadOnlyList<MachineDay> ChangedBy(IEnumerable<MachineDay> news)
    {
        var known = Days.ToDictionary(day => day.Date);
        var changed = news.Select(day => known.TryGetValue(day.Date, out var old) ? old.With(day) : day)
            .Where(day => day != known.GetValueOrDefault(day.Date))
            .ToList();
        var kept = Merged(changed).Select(day => day.Date).ToHashSet();
        return changed.FindAll(day => kept.Contains(day.Date));
    }

    public bool IsNews(MachineVisited visit) => !Visits.Any(known => known.IsSameVisit(visit) && known.Revision >= visit.Revision);

    public MachineLog After(object happened) => happened switch
    {
        MachineReported reported => this with { Days = Merged(reported.Days) },
        MachineVisited visit => this with
        {
            Visits = Latest(Visits.Where(known => !known.IsSameVisit(visit)).Append(visit).OrderBy(known => known.At)),
        },
        _ => this,
    };

    private static List<T> Latest<T>(IEnumerable<T> inOrder) => [.. inOrder.TakeLast(Forecaster.DaysRemembered)];

    private List<MachineDay> Merged(IEnumerable<MachineDay> days) => Latest(days.UnionBy(Days, day => day.Date).OrderBy(day => day.Date));
}
