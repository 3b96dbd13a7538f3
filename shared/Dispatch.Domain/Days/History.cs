using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Days;

/// <summary>A link that was driven on each of the last <paramref name="Days"/> days on which vehicles went out.</summary>
internal sealed record LinkStreak(string From, string To, int Days);

/// <summary>What a watcher has seen, as far as the rules ask. It goes by ids, so it outlives changes to the network.</summary>
/// <param name="Visits">By site, the starts of its last visits, the latest first.</param>
internal sealed record History(IReadOnlyList<LinkStreak> Links, IReadOnlyDictionary<string, IReadOnlyList<ClockTime>> Visits)
{
    public static History None { get; } = new([], new Dictionary<string, IReadOnlyList<ClockTime>>());

    /// <summary>By van, its minutes on duty, those of each earlier day counting half as much as the next day's.</summary>
    public IReadOnlyDictionary<string, int>? Workloads { get; init; }

    /// <summary>The history once these routes have been driven. A day on which no vehicle goes out changes nothing.</summary>
    public History After(string vaultId, IReadOnlyList<Route> routes)
    {
        if (routes.Count == 0)
        {
            return this;
        }

        var streaks = Links.ToDictionary(link => (link.From, link.To), link => link.Days);
        var visits = Visits.ToDictionary();
        foreach (var stop in routes.SelectMany(route => route.Stops).OrderBy(stop => stop.Start.Seconds))
        {
            visits[stop.Site] = [stop.Start, .. visits.GetValueOrDefault(stop.Site, []).Take(Limits.VisitMemory - 1)];
        }

        var driven = routes.SelectMany(route => route.Links(vaultId)).Distinct();
        return new([.. driven.Select(link => new LinkStreak(link.From, link.To, streaks.GetValueOrDefault(link) + 1))], visits)
        {
            Workloads = WorkloadsAfter(routes),
        };
    }

    private Dictionary<string, int> WorkloadsAfter(IReadOnlyList<Route> routes)
    {
        var workloads = Workloads?.Where(van => van.Value > 1).ToDictionary(van => van.Key, van => van.Value / 2) ?? [];
        foreach (var duty in routes.GroupBy(route => route.Vehicle ?? ""))
        {
            int seconds = duty.Max(route => route.Return.Seconds) - duty.Min(route => route.Depart.Seconds);
            workloads[duty.Key] = workloads.GetValueOrDefault(duty.Key) + (seconds / 60);
        }

        return workloads;
    }
}
