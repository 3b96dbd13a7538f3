using Dispatch.Domain;

namespace Dispatch.App;

/// <summary>What each of four robbers takes in a day, on average.</summary>
/// <param name="Yesterday">Waits on the link that was richest yesterday.</param>
/// <param name="Learner">Waits on the link that has carried most over all days so far, among those that the rules leave open.</param>
/// <param name="KnowsLottery">Knows today's plans and their probabilities.</param>
/// <param name="KnowsDraw">Knows today's plan.</param>
internal sealed record Takes(double Yesterday, double Learner, double KnowsLottery, double KnowsDraw);

/// <summary>
/// Four robbers who watch one carrier day after day. They learn from the plans that are driven, but each day's take is the
/// expectation over that day's draw, which keeps the luck of a few draws out of the means.
/// </summary>
internal sealed class Watchers
{
    private readonly Dictionary<Link, double> _seen = [];
    private readonly List<Takes> _days = [];
    private Dictionary<Link, double>? _yesterday;

    public int Days => _days.Count;

    public Takes Mean => new(
        _days.Average(day => day.Yesterday), _days.Average(day => day.Learner),
        _days.Average(day => day.KnowsLottery), _days.Average(day => day.KnowsDraw));

    /// <summary>On the first day they only look.</summary>
    public void Watch(PlanningDay day, DayPlan plan)
    {
        var lottery =
            (plan.Lottery ?? [new(1, plan.Routes)]).Select(entry => (entry.Probability, PlanWalk.Of(day, entry.Routes).Legs)).ToList();
        var exposure = Loss.Exposure(day.Saw, lottery);
        if (_yesterday is not null)
        {
            _days.Add(new(
                TakeOnRichest(_yesterday),
                TakeOnRichest(_seen.Where(link => !day.ClosedLinks.Contains(link.Key))),
                exposure.Values.DefaultIfEmpty().Max(),
                lottery.Sum(entry => entry.Probability * Loss.IfKnown(day.Saw, entry.Legs))));
        }

        _yesterday = Loss.Exposure(day.Saw, [(1, PlanWalk.Of(day, plan.Routes).Legs)]);
        foreach (var (link, take) in _yesterday)
        {
            _seen[link] = _seen.GetValueOrDefault(link) + take;
        }

        double TakeOnRichest(IEnumerable<KeyValuePair<Link, double>> known) =>
            known.OrderByDescending(link => link.Value).Select(link => exposure.GetValueOrDefault(link.Key)).FirstOrDefault();
    }
}
