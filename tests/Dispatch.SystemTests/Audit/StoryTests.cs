using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Api.Plans;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Publishing;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Audit.Stories;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Operations;
using Dispatch.WebConsole;
using NodaTime;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

/// <summary>The stories of the histories that release 1.0 recorded, with no server.</summary>
public sealed class StoryTests
{
    [Fact]
    public void Each_visit_to_a_site_has_its_own_planned_and_reported_time()
    {
        var story = StoryOf("1.0.0-waivers", Monday);

        var visits = story.Legs.Where(leg => leg.To == "B1").ToList();
        visits.Select(visit => visit.Trip).ShouldBe([1, 2, 3]);
        visits.ShouldAllBe(visit => visit.Driven && visit.Planned == visit.Reported);
        visits.Select(visit => visit.Planned).ShouldBeUnique();
        story.Rows.Where(row => row is { Kind: "crew-reported", About: "stop" }).Select(row => (row.Trip, row.Planned, row.Amounts[0]))
            .ShouldBe([(1, visits[0].Planned, new("delivered", 7100.25m)), (2, visits[1].Planned, new("delivered", 400)),
                (3, visits[2].Planned, new("delivered", 600))]);
    }

    [Fact]
    public void An_approval_says_which_version_and_waivers_it_accepts()
    {
        var approval = new StoryFilter(Person: "arash").Apply(StoryOf("1.0.0-waivers", Monday)).Rows
            .Single(row => row.Kind == "change-published");

        (approval.Version, approval.Reason, approval.Routes.Single().Trip).ShouldBe((3, "Seen and accepted", 3));
        approval.Waivers.ShouldContain(waiver => waiver.Rule == SecurityRule.VisitGap && waiver.To == "B1");
    }

    [Fact]
    public void The_report_with_the_highest_revision_stands_and_the_others_are_marked()
    {
        var story = StoryOf("1.0.0-moves", Monday);
        string site = story.Rows.First(row => row is { Kind: "report-corrected", About: "stop" }).Site;

        var reports = story.Rows.Where(row => row.Site == site && row.About == "stop").ToList();

        reports.Select(row => string.Join(' ', row.Marks)).ShouldBe(["Superseded", "", "Failed Superseded"]);
        (reports[0].Reported.Value.Seconds - reports[0].Planned.Value.Seconds).ShouldBe(25 * 60);
        story.Rows.Where(row => row.Kind == "cash-counted" && row.Vehicle == reports[0].Vehicle && row.Marks.Count == 0)
            .ShouldHaveSingleItem()
            .Amounts.ShouldContain(new StoryAmount("returned", 10.5m));
        story.Rows.Where(row => row.Kind == "change-proposed").Select(row => row.Marks.Contains(StoryMark.Abandoned))
            .ShouldBe([true, true, false, true, false]);
    }

    [Fact]
    public void Draws_that_were_given_up_and_emergencies_that_were_corrected_are_marked()
    {
        var wednesday = StoryOf("1.0.0", Monday.PlusDays(2));

        wednesday.Draws.Select(draw => (draw.Version, draw.Abandoned)).ShouldBe([(1, true), (2, false)]);
        wednesday.Rows.Where(row => row.Kind == "plan-drawn").Select(row => row.Marks.Contains(StoryMark.Abandoned))
            .ShouldBe([true, false]);
        StoryOf("1.0.0-repairs", Monday).Rows.Where(row => row.Kind == "emergency-posted")
            .Select(row => (row.Amounts[0].Amount, row.Marks.Contains(StoryMark.Superseded))).ShouldBe([(500, true), (5000, false)]);
    }

    [Fact]
    public void A_leg_is_driven_only_when_its_ends_are_reported()
    {
        var events = EventsOf("1.0.0-repairs", Monday);
        var firstStop = StoryWriter.Write("V", Monday, events, Instant.MaxValue).Rows.First(row => row.About == "stop");

        var story = StoryWriter.Write(
            "V", Monday, events.Where(stored => stored.Service != firstStop.Service || stored.Version != firstStop.Number),
            Instant.MaxValue);

        story.Legs.Select(leg => leg.Driven).ShouldBe([false, false, true, true, true, true]);
    }

    [Fact]
    public void While_a_day_is_withheld_no_search_finds_its_routes_or_reports()
    {
        var story = StoryWriter.Write("V", Monday, EventsOf("1.0.0-repairs", Monday), At(Monday, 16, 59));

        (story.Status, story.WithheldUntil, story.Trips.Count, story.Legs.Count).ShouldBe((null, At(Monday, 17), 0, 0));
        new StoryFilter(Site: "B1").Apply(story).Rows.Select(row => row.Kind).ShouldBe(["demand-posted", "day-closed", "day-received"]);
        story.Rows.Where(row => row.Kind == "crew-reported").Select(row => row with { Marks = [] })
            .ShouldAllBe(row => row == new StoryRow(row.Service, row.Number, row.Kind, row.Received, row.Actor));
    }

    [Fact]
    public void An_event_of_a_kind_that_the_story_does_not_know_gets_a_row_from_its_fields()
    {
        var packed = EventsOf("1.0.0", Monday)[0] with
        {
            Type = "bags-packed",
            Payload = JsonElement.Parse("""
                {"date": "2027-01-04", "site": "B1", "by": "Tara", "amount": 1250, "bags": [{"seal": "A-1"}, {"seal": "A-2"}]}
                """),
        };

        var row = new StoryFilter(Site: "B1", Person: "tara").Apply(StoryWriter.Write("V", Monday, [packed], Instant.MaxValue))
            .Rows.Single();

        row.Amounts.ShouldBe([new("amount", 1250)]);
        row.Details.Single(detail => detail.Name == "bags").Values.ShouldBe(["A-1", "A-2"]);
    }

    [Fact]
    public void A_published_day_that_is_cancelled_says_so_and_a_reopening_abandons_what_came_with_its_plan()
    {
        var times = DayTimes.Of(DateTimeZone.Utc, Of(1).Network.Vault, Monday);
        object[] cancelled =
        [
            new DayReceived(Monday, 1, "hash", [], [], times, "UTC"),
            new RoutesPublished(Monday, 1, new DayPlan(Monday, 0, 0, [], [], []), default),
            new ClosuresApplied([new(1.5, 2.25)], "Works", "sara"),
            new ReopeningRequested(2, "The wrong day", "sara"),
            new ReopeningDropped(2, "It is right", "arash"),
            new RestCancelled("A storm", "sara"),
        ];
        static IEnumerable<string> Abandoned(DayStory story) =>
            story.Rows.Where(row => row.Marks.Contains(StoryMark.Abandoned)).Select(row => row.Kind);

        var story = StoryOf(cancelled);
        var reopened = StoryOf([.. cancelled, new DayTakenBack(Monday, 1, 1, "It has passed", "sara", null, "hash", times, "UTC")]);

        story.Status.ShouldBe(DayStatus.Cancelled);
        story.Rows[2].Details.Single(detail => detail.Name == "closed-streets").Values.ShouldBe(["1.5 2.25"]);
        Abandoned(story).ShouldBe(["reopening-requested"]);
        Abandoned(reopened).ShouldBe(["plan-published", "reopening-requested", "rest-of-day-cancelled"]);
    }

    [Fact]
    public void Every_recorded_event_has_a_readable_row_with_names_in_Persian()
    {
        var rows = StoredHistory.All.SelectMany(history => new ExportedHistory(history.Export).Events().GroupBy(DateOf))
            .SelectMany(day => StoryWriter.Write("V", Monday, day, Instant.MaxValue).Rows).ToList();

        rows.Where(row => row.Marks.Contains(StoryMark.Unreadable)).Select(row => row.Kind).ShouldBeEmpty();
        rows.SelectMany(row => row.Details.Select(detail => detail.Name).Concat(row.Amounts.Select(amount => amount.Name))
                .Append(row.Kind).Append(row.About ?? row.Kind))
            .Distinct().Where(name => Words.Persian[name] == name).ShouldBeEmpty();
    }

    private static DayStory StoryOf(string history, LocalDate date) =>
        StoryWriter.Write("V", date, EventsOf(history, date), Instant.MaxValue);

    private static DayStory StoryOf(object[] events)
    {
        var schema = PublishingEvents.Schema;
        var header = EventsOf("1.0.0", Monday).First(stored => stored.Service == schema.Service);
        var json = schema.Configure(new());
        var stored = events.Select((happened, index) => header with
        {
            Version = index + 1,
            Type = schema.Kinds.Single(kind => kind.Type == happened.GetType()).Name,
            Payload = JsonSerializer.SerializeToElement(happened, happened.GetType(), json),
        });
        return StoryWriter.Write("V", Monday, stored, Instant.MaxValue);
    }

    private static List<ChainedEvent> EventsOf(string history, LocalDate date) =>
        [.. new ExportedHistory(new StoredHistory(history).Export).Events().Where(stored => DateOf(stored) == $"{date:uuuu-MM-dd}")];

    private static string DateOf(ChainedEvent stored) =>
        stored.Payload is { } payload && payload.TryGetProperty("date", out var date) ? date.GetString() : "";
}
