using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;

namespace Dispatch.Domain.Risk.Targets;

/// <summary>Spots that few vans come by, so that every meeting is kept in a list.</summary>
internal abstract class ListedSpots(PlanningDay day) : Spots(day)
{
    public override int Count => Meetings.Count;

    protected List<List<Meeting>> Meetings { get; } = [];

    public override double[] DailyCash(IReadOnlyList<double> probabilities) =>
        [.. Meetings.Select(meetings => meetings.Sum(meeting => probabilities[meeting.Plan] * meeting.Cash))];

    protected override void AddMeetings(int spot, List<Meeting> meetings) => meetings.AddRange(Meetings[spot]);
}

/// <summary>The kerb of each site, numbered by place. A van is there from its arrival to the end of its service.</summary>
internal sealed class KerbSpots : ListedSpots
{
    public KerbSpots(PlanningDay day, IReadOnlyList<IReadOnlyList<TimedLeg>> plans)
        : base(day)
    {
        AllWatches = WatchesOver(day, plans);
        Meetings.AddRange(Enumerable.Range(0, day.Network.Places).Select(_ => new List<Meeting>()));
        var watches = Watches.Of(day.Network.Rules);
        foreach (var (plan, legs) in plans.Index())
        {
            foreach (var leg in legs.Where(leg => !leg.IsHomeward))
            {
                // A crew may report a start before the arrival that the travel times give.
                int arrives = Math.Min(leg.Arrives, leg.Starts);
                Meetings[leg.Link.To].Add(new(plan, watches.Meeting(arrives, leg.Ends), (double)Math.Max(leg.Cash, leg.CashAfter)));
            }
        }
    }

    public override Robber Robber => Robber.Kerb;

    public override double SuccessAt(int spot) => Day.Saw.KerbSuccess(spot);

    public override RobberTarget Describe(SpotTake take) =>
        new(take.Take) { Site = Day.Network.IdAt(take.Spot), Watch = StartOf(take.Watch) };
}

/// <summary>Each link that a plan drives. Its robber has one watch, which lasts all day.</summary>
internal sealed class LinkSpots : ListedSpots
{
    private readonly List<Link> _links = [];

    public LinkSpots(PlanningDay day, IReadOnlyList<IReadOnlyList<TimedLeg>> plans)
        : base(day)
    {
        var spots = new Dictionary<Link, int>();
        foreach (var (plan, legs) in plans.Index())
        {
            foreach (var leg in legs)
            {
                if (spots.TryAdd(leg.Link, _links.Count))
                {
                    _links.Add(leg.Link);
                    Meetings.Add([]);
                }

                Meetings[spots[leg.Link]].Add(new(plan, AllWatches, (double)leg.Cash));
            }
        }
    }

    public override Robber Robber => Robber.Link;

    public Link LinkAt(int spot) => _links[spot];

    public override double SuccessAt(int spot) => Day.Saw.Success(_links[spot]);

    public override RobberTarget Describe(SpotTake take) =>
        new(take.Take) { From = Day.Network.IdAt(_links[take.Spot].From), To = Day.Network.IdAt(_links[take.Spot].To) };
}
