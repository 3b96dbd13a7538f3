using Dispatch.Api.Demands;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Intake;
using Dispatch.Intake.Demands;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>
/// Each order delivers a power of two of its own, so any amount says which orders are in it. One that is lost has no end, and one
/// that is doubled has two, or turns into another. Standing demands only collect.
/// </summary>
public sealed class EveryDemandEndsOnceTests
{
    [Fact]
    public void Through_random_weeks_every_demand_comes_to_exactly_one_end()
    {
        var seen = new HashSet<string>();
        for (int seed = 0; seed < 300; seed++)
        {
            var weeks = new RandomWeeks(seed);
            weeks.Play();

            foreach (var site in weeks.Ordered)
            {
                var ends = weeks.Ends.Where(end => end.Site == site.Key).ToList();
                string told = $"seed {seed}, {site.Key}: {string.Join(", ", ends)}";
                ends.Aggregate(0L, (all, end) => all | end.Orders).ShouldBe(site.Value, $"lost: {told}");
                ends.Sum(end => end.Orders).ShouldBe(site.Value, $"doubled: {told}");
            }

            seen.UnionWith(weeks.Ends.Where(end => end.Orders > 0).Select(end => end.How));
        }

        seen.ShouldBe(["served", "corrected", "withdrawn", "replaced", "cancelled"], ignoreOrder: true);
    }

    private sealed record End(string Site, long Orders, string How);

    private sealed class RandomWeeks(int seed)
    {
        private const int Steps = 90;
        private static readonly Network Network = WithHolidays(Town.Of(3).Network);

        private readonly Random _random = new(seed);
        private readonly IntakeInMemory _intake = new(Network);

        // Publishing's side: the days that are closed and can still be changed, and for those under way what is not left over.
        private readonly SortedDictionary<LocalDate, DayClosed> _closed = [];
        private readonly Dictionary<LocalDate, Dictionary<string, long>> _inHand = [];
        private readonly List<DemandsLeftOver> _sent = [];

        public Dictionary<string, long> Ordered { get; } = Network.Sites.ToDictionary(site => site.Id, _ => 0L);

        public List<End> Ends { get; } = [];

        public void Play()
        {
            Action[] actions =
            [
                Post, Post, Post, Withdraw, Stand, Close, Close, Reject, Reopen, Cancel, Publish, Fail, Fail, Raise, Deliver, Deliver, Wait,
            ];
            for (int step = 0; step < Steps; step++)
            {
                Any(actions)();
            }

            _sent.ForEach(message => _intake.Hear(message));
            var last = Today().PlusDays(10);
            while (_intake.Calendar.FirstToCloseBefore(last) is { } earlier)
            {
                Close(earlier).ShouldBeTrue();
            }

            Close(last).ShouldBeTrue();
            while (_closed.Count > 0)
            {
                Publish();
            }

            Ends.AddRange(_inHand.Values.SelectMany(day => day).Select(site => new End(site.Key, site.Value, "served")));
            Ends.AddRange(
                from left in _intake.Unposted.Leftovers
                from end in left.Settled
                where end.End == LeftoverEnd.Replaced
                select new End(end.Site, (long)end.Deliver, "replaced"));
        }

        private static Network WithHolidays(Network old)
        {
            var vault = old.Vault with { Hours = old.Vault.Hours with { Holidays = [Town.Monday.PlusDays(2), Town.Monday.PlusDays(5)] } };
            return new(old.TimeZone, vault, old.Sites, old.Vehicles, old.Travel);
        }

        private T Any<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

        private LocalDate Today() => _intake.Now.InUtc().Date;

        private LocalDate AnyDate() => Today().PlusDays(_random.Next(5));

        private string AnySite() => Any(Network.Sites).Id;

        private void Post()
        {
            var date = AnyDate();
            string site = AnySite();
            long order = Ordered[site] + 1;
            var before = _intake.Sheet(date).EntryOf(site).Slip.Demand;
            if (_intake.Post(date, new(site, order, 0)).Refusal is null)
            {
                Ordered[site] += order;
                Ends.Add(new(site, (long)(before?.Deliver ?? 0), "corrected"));
            }
        }

        // Only what the person could see counts as withdrawn.
        private void Withdraw()
        {
            var date = AnyDate();
            var shown = _intake.Sheet(date).EntryOf(AnySite());
            decimal replaced = shown.SettledLeftovers.Where(left => left.End == LeftoverEnd.Replaced).Sum(left => left.Deliver);
            if (_intake.Withdraw(date, shown.Site).Events.Count > 0)
            {
                Ends.Add(new(shown.Site, (long)(shown.Demand.Deliver + replaced), "withdrawn"));
            }
        }

        private void Stand()
        {
            if (_random.Next(6) == 0)
            {
                _intake.SetStanding(new(AnySite(), 0, _random.Next(1, 9)));
            }
        }

        private void Close() => Close(AnyDate());

        private bool Close(LocalDate date)
        {
            var shown = _intake.Sheet(date).Demands();
            if (_intake.Close(date).Events is not [.., DayClosed closed])
            {
                return false;
            }

            closed.Demands.ShouldBe(shown);
            _closed[date] = closed;
            return true;
        }

        private DayClosed TakeAnyClosed() => _closed.Count > 0 && _closed.Remove(Any([.. _closed.Keys]), out var day) ? day : null;

        private void Reject()
        {
            if (TakeAnyClosed() is { } day)
            {
                _intake.Hear(new DayReopened("V", day.Date, day.Closing)).Events.ShouldNotBeEmpty();
            }
        }

        private void Reopen()
        {
            if (TakeAnyClosed() is { } day)
            {
                _intake.Reopen(day.Date).Events.ShouldNotBeEmpty();
            }
        }

        private void Cancel()
        {
            if (_random.Next(3) == 0 && TakeAnyClosed() is { } day)
            {
                _intake.Hear(new DayCancelled("V", day.Date) { Reopenings = _intake.Latest(day.Date).Reopenings });
                Ends.AddRange(day.Demands.Select(demand => new End(demand.Site, (long)demand.Deliver, "cancelled")));
            }
        }

        private void Publish()
        {
            if (_closed.Count > 0 && _closed.Remove(_closed.Keys.First(), out var day))
            {
                _inHand[day.Date] = day.Demands.ToDictionary(demand => demand.Site, demand => (long)demand.Deliver);
            }
        }

        private void Raise()
        {
            if (_inHand.Count > 0)
            {
                var day = _inHand[Any([.. _inHand.Keys])];
                string site = AnySite();
                long order = Ordered[site] + 1;
                Ordered[site] += order;
                day[site] = day.GetValueOrDefault(site) + order;
            }
        }

        private void Fail()
        {
            string site = AnySite();
            if (_inHand.Count > 0 && Any([.. _inHand.Keys]) is var date && _inHand[date].Remove(site, out long failed))
            {
                var before = _sent.LastOrDefault(message => message.Date == date);
                Demand[] all = [.. before?.Demands ?? [], new(site, failed, 0, 1)];
                _sent.Add(new("V", date, (before?.Revision ?? 0) + 1, [.. all.GroupBy(left => left.Site).Select(DemandSums.Total)]));
            }
        }

        // In any order, and any number of times.
        private void Deliver()
        {
            if (_sent.Count > 0)
            {
                _intake.Hear(Any(_sent));
            }
        }

        private void Wait()
        {
            _intake.Now += Duration.FromHours(_random.Next(1, 30));
            while (_intake.Calendar.NextToCutOff() is { } day && _intake.Now >= _intake.Calendar.CutOffOf(day.Date))
            {
                Close(day.Date).ShouldBeTrue();
            }
        }
    }
}
