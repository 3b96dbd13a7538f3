using Dispatch.Api.Demands;
using Dispatch.Api.Operations;
using Dispatch.Domain;

namespace Dispatch.SystemTests;

/// <summary>
/// Follows the cash to deliver from each post, through its day, to the day that takes what was left. It knows only what the API answered.
/// </summary>
internal sealed class DemandLedger(WeekOffice office)
{
    private readonly Dictionary<(int Day, string Site), decimal> _posted = [];
    private readonly Dictionary<(int Day, string Site), decimal> _mostLeftOver = [];
    private readonly HashSet<(int Day, string Site)> _cancelled = [];

    public void Posted(int day, string site, decimal deliver) => _posted[(day, site)] = deliver;

    public void Withdrawn(int day, string site) => _posted.Remove((day, site));

    public void Cancelled(int day, string site) => _cancelled.Add((day, site));

    /// <summary>On a published day, what is asked for is on a van, delivered or left over, and only one of these.</summary>
    public async Task CheckDayAsync(int day)
    {
        var progress = await office.ProgressAsync(day);
        foreach (var left in progress.LeftOver)
        {
            _mostLeftOver[(day, left.Site)] = Math.Max(left.Deliver, _mostLeftOver.GetValueOrDefault((day, left.Site)));
        }

        if (progress.Version is null || progress.PendingVersion is not null)
        {
            return;
        }

        var demands = await office.ReadAsync<Demand[]>(day, "demands");
        foreach (string site in Enumerable.Range(1, WeekOffice.Sites).Select(number => $"B{number}"))
        {
            CheckSite(day, site, demands.Where(demand => demand.Site == site).Sum(demand => demand.Deliver), progress);
        }
    }

    /// <param name="lastDay">It is closed, so each earlier leftover has come to its end, or came late and waits for the next.</param>
    public async Task CheckWeekAsync(int lastDay)
    {
        List<LeftoverView> ends = [];
        for (int day = 0; day <= lastDay; day++)
        {
            await CheckDayAsync(day);
            var postings = await office.ReadAsync<Postings>(day, "postings");
            CheckPosts(day, postings, await office.ReadAsync<Demand[]>(day, "demands"));
            ends.AddRange(postings.Leftovers);
        }

        ends.AddRange((await office.ReadAsync<Postings>(lastDay + 1, "postings")).Leftovers);
        for (int day = 0; day < lastDay; day++)
        {
            CheckLeftovers(day, (await office.ProgressAsync(day)).LeftOver, [.. ends.Where(end => end.From == office.Date(day))]);
        }
    }

    private void CheckSite(int day, string site, decimal demanded, DayProgress progress)
    {
        var urgent = progress.Emergencies
            .Where(each => each.Site == site && each.State is not (EmergencyState.Corrected or EmergencyState.Cancelled))
            .Select(each => each.Deliver)
            .ToList();
        decimal onVans = progress.Trips.SelectMany(trip => trip.Stops)
            .Where(stop => stop.Site == site && stop.State != StopState.Failed)
            .Sum(stop => stop.Deliver);
        decimal accounted = onVans + progress.LeftOver.Where(left => left.Site == site).Sum(left => left.Deliver);

        // An emergency may make up for what was missed at its site, so the two need not add up.
        decimal least = urgent.Append(_cancelled.Contains((day, site)) ? 0 : demanded).Max();
        string place = $"{site} on {office.Date(day):uuuu-MM-dd}, with {onVans} on vans";
        accounted.ShouldBeGreaterThanOrEqualTo(least, $"Lost: {place}");
        accounted.ShouldBeLessThanOrEqualTo(demanded + urgent.Sum(), $"Doubled: {place}");
    }

    private void CheckPosts(int day, Postings postings, Demand[] demands)
    {
        var expected = _posted.Where(post => post.Key.Day == day).ToDictionary(post => post.Key.Site, post => post.Value);
        foreach (var carried in postings.Leftovers.Where(left => left.End == LeftoverEnd.Carried).GroupBy(left => left.Site))
        {
            expected.Add(carried.Key, carried.Sum(left => left.Deliver));
        }

        string date = $"{office.Date(day):uuuu-MM-dd}";
        demands.ToDictionary(demand => demand.Site, demand => demand.Deliver).ShouldBe(expected, ignoreOrder: true, date);
        if (expected.Count > 0)
        {
            postings.Status.ShouldBe(IntakeStatus.Closed, $"{date} has demands that were never planned");
        }
    }

    // A leftover may shrink after a later day has taken it. That day then has more than is left, but never more than was offered.
    private void CheckLeftovers(int day, IReadOnlyList<Demand> leftOver, List<LeftoverView> ends)
    {
        foreach (string site in leftOver.Select(left => left.Site).Union(ends.Select(end => end.Site)))
        {
            decimal ended = ends.Where(end => end.Site == site).Sum(end => end.Deliver);
            string place = $"the leftover of {site} from {office.Date(day):uuuu-MM-dd}";
            ended.ShouldBeGreaterThanOrEqualTo(leftOver.Where(left => left.Site == site).Sum(left => left.Deliver), $"Lost: {place}");
            ended.ShouldBeLessThanOrEqualTo(_mostLeftOver.GetValueOrDefault((day, site)), $"Doubled: {place}");
        }
    }
}
