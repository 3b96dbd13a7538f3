using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Google.OrTools.Sat;

namespace Dispatch.Methods.Exact;

/// <summary>The paper's equation 11, for any number of days in a row. A day on which no van goes out breaks no streak.</summary>
internal sealed class LinkRepeats(CpModel model, IReadOnlyList<DayModel> days, Dictionary<Link, int> openingStreaks)
{
    private readonly Dictionary<(int Day, Link Link, int Length), ILiteral> _streaks = [];

    public IEnumerable<Breach> Breaches(int maxRepeats)
    {
        foreach (var (at, day) in days.Index().Where(_ => maxRepeats > 0))
        {
            foreach (var (link, driven) in day.Links.Where(link => CanReach(at, link.Key, maxRepeats)))
            {
                var breach = Breach.Fixed(model, SecurityRule.LinkRepeat, Waiver.RepeatedLinkMissSeconds);
                model.AddBoolOr([driven.Not(), Streak(at, link, maxRepeats).Not(), breach.Waived]);
                yield return breach;
            }
        }
    }

    private bool CanReach(int day, Link link, int length) => openingStreaks.GetValueOrDefault(link) + day >= length;

    // True whenever, as this day begins, the link has been driven on at least so many days in a row.
    private ILiteral Streak(int day, Link link, int length)
    {
        if (length == 0 || day == 0 || !CanReach(day, link, length))
        {
            return CanReach(day, link, length) ? model.TrueLiteral() : model.FalseLiteral();
        }

        if (!_streaks.TryGetValue((day, link, length), out var reached))
        {
            reached = _streaks[(day, link, length)] = model.NewBoolVar("");
            model.AddBoolOr([days[day - 1].GoesOut, Streak(day - 1, link, length).Not(), reached]);
            if (days[day - 1].Links.TryGetValue(link, out var driven))
            {
                model.AddBoolOr([driven.Not(), Streak(day - 1, link, length - 1).Not(), reached]);
            }
        }

        return reached;
    }
}
