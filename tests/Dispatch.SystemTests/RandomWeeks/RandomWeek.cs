using Dispatch.Api.Operations;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>Several people act on one vault for a week, sensibly or not. Most of what they try may be refused.</summary>
internal sealed class RandomWeek(WeekOffice office, Random random)
{
    private const int ActionsBeforeCutOff = 8;
    private const int TurnsOnTheRoad = 16;
    private const int DaysToMistypedYear = 48 * 365;

    private readonly DemandLedger _ledger = new(office);
    private readonly SortedSet<int> _closedDays = [];
    private int _today;

    // Omid is a dispatcher and an approver, so he meets the rule of two people.
    private Caller Dispatcher => office.As(Role.Dispatcher, OneOf("sara", "omid"));

    private Caller Approver => office.As(Role.Approver, OneOf("leila", "leila", "leila", "omid"));

    public async Task PlayAsync()
    {
        var wayOut = new WayOut(office, _ledger);
        for (_today = 0; _today < WeekOffice.Days; _today++)
        {
            office.SkipTo(_today, 5 * 60);
            for (int post = 0; post < WeekOffice.Sites; post++)
            {
                await PostAsync(_today);
            }

            for (int action = 0; action < ActionsBeforeCutOff; action++)
            {
                await ActAsync(OfficeAction());
            }

            await (Chance(0.5) ? wayOut.PublishAsync(_today, _closedDays) : CloseAndApproveAsync());
            await _ledger.CheckDayAsync(_today);
            await DriveAsync();
        }

        // The last leftovers need a day to go to.
        office.SkipTo(_today, 5 * 60);
        await wayOut.PublishAsync(_today, _closedDays);
        await _ledger.CheckWeekAsync(_today);
    }

    private async Task CloseAndApproveAsync()
    {
        await CloseAsync(_today);
        await office.UntilNothingIsPlanningAsync();
        await office.AskAsync(Approver, Post, _today, "approval");
    }

    private async Task DriveAsync()
    {
        int minutes = (6 * 60) + 30;
        for (int turn = 0; turn < TurnsOnTheRoad; turn++)
        {
            minutes += OneOf(2, 5, 10, 15, 20, 90);
            office.SkipTo(_today, Math.Min(minutes, 23 * 60));
            await ReportWhatIsDueAsync();
            await ActAsync(await ActionOfTheDayAsync());
        }

        office.SkipTo(_today, 23 * 60);
        await ReportWhatIsDueAsync();

        // The night is skipped, but its timer must still drop a change that nobody approved.
        await Eventually.GetAsync(() => office.ProgressAsync(_today), progress => progress.PendingVersion is null, WeekOffice.Patience);
        await _ledger.CheckDayAsync(_today);
    }

    /// <summary>Mostly one that fits the day's status, or the week would be spent on refusals.</summary>
    private async Task<Func<int, Task>> ActionOfTheDayAsync()
    {
        var plan = await office.PlanAsync(_today);
        if (plan["status"] == "awaiting-approval" && Chance(0.5))
        {
            return day => DecideAsync(Approver, day, OneOf("approval", "approval", "rejection"));
        }

        if (plan["publishedVersion"] is null && Chance(0.8))
        {
            return Chance(0.5) ? _ => CloseAndApproveAsync() : OfficeAction();
        }

        return Chance(0.85) ? RoadAction() : OfficeAction();
    }

    private async Task ActAsync(Func<int, Task> action)
    {
        int day = Math.Clamp(_today + OneOf(0, 0, 0, 0, 0, 0, 0, 1, 1, -1, 2), 0, WeekOffice.Days);
        await action(day);

        // Now and then the next person does not wait for the planning.
        if (Chance(0.8))
        {
            await office.UntilNothingIsPlanningAsync();
        }

        foreach (int touched in new[] { _today, _today + 1, _today + 2, day }.Distinct())
        {
            await _ledger.CheckDayAsync(touched);
        }
    }

    private Func<int, Task> OfficeAction() => OneOf<Func<int, Task>>(
        PostAsync,
        PostAsync,
        WithdrawAsync,
        CloseAsync,
        CloseAsync,
        _ => CloseAsync(_today + OneOf(-1, 1, 3, 12, DaysToMistypedYear)),
        day => DecideAsync(Dispatcher, day, "reopening"),
        _ => DecideAsync(Dispatcher, _closedDays.Where(day => day < DaysToMistypedYear).DefaultIfEmpty().Max(), "reopening"),
        day => DecideAsync(Approver, day, "approval"),
        day => DecideAsync(Approver, day, "rejection"),
        day => DecideAsync(Dispatcher, day, OneOf("replan", "cancellation")),
        _ => office.SetCashLimitsAsync(Dispatcher, OneOf(300, 9000, 0, WeekOffice.UsualCashLimit, WeekOffice.UsualCashLimit)),
        LookAsync);

    private Func<int, Task> RoadAction() => OneOf<Func<int, Task>>(
        EmergencyAsync,
        EmergencyAsync,
        IncidentAsync,
        IncidentAsync,
        MoveAsync,
        MoveAsync,
        day => Task.WhenAll(EmergencyAsync(day), MoveAsync(day), DecideAsync(Approver, day, OneOf("approval", "rejection"))),
        CorrectAsync,
        CorrectAsync,
        day => office.AskAsync(Dispatcher, Put, day, $"vehicles/{Van()}", new { cashLimit = OneOf<int?>(null, 60_000), reason = "Hired" }),
        day => Chance(0.3) ? DecideAsync(Dispatcher, day, "cancellation") : LookAsync(day));

    private async Task PostAsync(int day)
    {
        string site = Site();
        decimal deliver = Chance(0.05) ? OneOf(-5, 9_000_000) : Amount();
        var poster = Chance(0.7) ? office.As(Role.Branch, site) : Dispatcher;
        if ((await office.AskAsync(poster, Put, day, $"demands/{site}", new { deliver, collect = OneOf(0, 700) })).Status < 300)
        {
            _ledger.Posted(day, site, deliver);
        }
    }

    private async Task WithdrawAsync(int day)
    {
        string site = Site();
        if ((await office.AskAsync(Dispatcher, Delete, day, $"demands/{site}")).Status < 300)
        {
            _ledger.Withdrawn(day, site);
        }
    }

    private async Task CloseAsync(int day)
    {
        if ((await office.AskAsync(Dispatcher, Post, day, "close")).Status < 300)
        {
            _closedDays.Add(day);
        }
    }

    private Task<Answer> DecideAsync(Caller caller, int day, string decision) =>
        office.AskAsync(caller, Post, day, decision, new { reason = "At random", version = Chance(0.1) ? 1 : (int?)null });

    private Task<Answer> EmergencyAsync(int day)
    {
        object body = OneOf<object>(
            new { deliver = Amount() },
            new { deliver = Amount(), priority = 5, additional = true },
            new { deliver = Amount(), corrects = 1 },
            new { collect = OneOf(900, 9_000_000) });
        return office.AskAsync(Dispatcher, Put, day, $"emergencies/{Site()}", body);
    }

    private async Task IncidentAsync(int day)
    {
        var incident = OneOf(
            new Incident(IncidentKind.DemandCancelled, "Not needed", Site: Site()),
            new Incident(IncidentKind.VanOutOfService, "A flat tyre", Vehicle: Van()),
            new Incident(IncidentKind.LinkClosed, "A roadblock", From: Site(), To: Site()));
        if ((await office.AskAsync(Dispatcher, Post, day, "incidents", incident)).Status < 300 && incident.Site is { } site)
        {
            _ledger.Cancelled(day, site);
        }
    }

    private Task<Answer> MoveAsync(int day)
    {
        var move = new Move(
            Site(), Van(), Position: OneOf<int?>(null, null, null, 1, 1, 9), Start: Chance(0.2) ? ClockTime.At(random.Next(7, 18)) : null,
            Pinned: OneOf<bool?>(null, true, false), Reason: "By hand");
        return office.AskAsync(Dispatcher, Post, day, "overrides", move);
    }

    /// <summary>Crews report in order, but may fall silent for a turn, or find a door shut.</summary>
    private async Task ReportWhatIsDueAsync()
    {
        foreach (var trip in (await office.ProgressAsync(_today)).Trips.Where(trip => trip.Returned is null && Chance(0.8)))
        {
            if (trip.Departed is null && IsPast(trip.Depart))
            {
                await ReportAsync(_today, trip, "departure", new { time = trip.Depart });
            }

            foreach (var stop in trip.Stops.Where(stop => stop.State == StopState.Planned && IsPast(stop.Planned.Value)))
            {
                await ReportStopAsync(_today, trip, stop, fails: Chance(0.25));
            }

            if (IsPast(trip.Return) && Chance(0.7))
            {
                await ReportAsync(_today, trip, "return", new { time = trip.Return, returned = OneOf<int?>(null, 0, 700) });
            }
        }
    }

    private async Task CorrectAsync(int day)
    {
        var reported = (await office.ProgressAsync(day)).Trips
            .SelectMany(trip => trip.Stops.Where(stop => stop.State != StopState.Planned).Select(stop => (trip, stop)))
            .ToArray();
        if (reported.Length > 0)
        {
            var (trip, stop) = OneOf(reported);
            await ReportStopAsync(day, trip, stop, fails: stop.State == StopState.Done);
        }
    }

    private async Task ReportStopAsync(int day, TripProgress trip, StopProgress stop, bool fails)
    {
        var start = stop.Planned ?? stop.Start;
        await ReportAsync(day, trip, $"stops/{stop.Site}", fails
            ? new { start, failed = "Shut" }
            : new { start, delivered = stop.Deliver, collected = stop.Collect });
    }

    private Task<Answer> ReportAsync(int day, TripProgress trip, string what, object report) =>
        office.AskAsync(office.As(Role.Driver, trip.Vehicle), Put, day, $"routes/{trip.Vehicle}/{what}?trip={trip.Trip}", report);

    private async Task LookAsync(int day)
    {
        string query = $"?date={office.Date(day):uuuu-MM-dd}";
        await office.OpenPageAsync(Dispatcher, "/today" + query);
        await office.OpenPageAsync(OneOf(Dispatcher, Approver), OneOf("/today", "/demands") + query);
        await office.OpenPageAsync(office.As(Role.Branch, Site()), "/branch");
        await office.AskAsync(office.As(Role.Auditor, "nima"), Get, day, "story");
    }

    private bool IsPast(ClockTime time) => time.Seconds <= office.Now.Seconds;

    private string Site() => $"B{random.Next(1, WeekOffice.Sites + 1)}";

    // The fleet has three, so the fourth is unknown until someone adds it.
    private string Van() => $"van-{OneOf(1, 1, 1, 2, 2, 3, 3, 4)}";

    private decimal Amount() => random.Next(1000, 20_000);

    private bool Chance(double probability) => random.NextDouble() < probability;

    private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
