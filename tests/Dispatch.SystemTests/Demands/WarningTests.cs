using Dispatch.Api.Reasons;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake.Networks;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class WarningTests
{
    [Theory]
    [InlineData(4_999, 0, "")]
    [InlineData(5_000, 0, "order-above-usual")]
    [InlineData(0, 60_000, "order-above-usual")]
    [InlineData(60_001, 0, "order-above-limit order-above-usual")]
    public void An_order_far_above_the_sites_usual_or_above_every_van_is_flagged(int deliver, int collect, string codes)
    {
        var intake = new IntakeInMemory(Of(1).Network);
        foreach (var (day, amount) in new[] { 900, 50_000, 1_000 }.Index())
        {
            intake.Post(Monday.PlusDays(day), new("B1", amount, 0));
            intake.Postings(Monday.PlusDays(day)).Warnings.ShouldBeEmpty("too few orders to tell");
            intake.Close(Monday.PlusDays(day));
        }

        intake.Post(Monday.PlusDays(3), new("B1", deliver, collect));

        string.Join(' ', intake.Postings(Monday.PlusDays(3)).Warnings.Select(warning => warning.Code)).ShouldBe(codes);
    }

    [Fact]
    public void A_site_that_is_never_open_with_the_vault_is_flagged_and_so_is_its_order()
    {
        var intake = new IntakeInMemory(NetworkOpen("18:00", "20:00"));
        intake.Post(Monday, new("B1", 1, 0));

        NetworkWarnings.Of(intake.Network).ShouldBe([WhyFlagged.NeverOpenWithVault(1, "B1")]);
        intake.Postings(Monday).Warnings.ShouldBe([WhyFlagged.SiteShut("B1", Monday)]);
    }

    [Theory]
    [InlineData("09:00", "12:00", 3, true)]
    [InlineData("09:00", "12:00", 1, false)]
    [InlineData("09:00", "12:00", 0, false)]
    [InlineData("09:00", "15:00", 3, false)]
    [InlineData("03:00", "12:00", 3, true)]
    public void Hours_in_which_earlier_visits_can_bar_every_moment_are_flagged(string open, string close, int visitMemory, bool flagged) =>
        NetworkWarnings.Of(NetworkOpen(open, close) with { Rules = new() { VisitMemory = visitMemory } })
            .ShouldBe(flagged ? [WhyFlagged.HoursTooShort(1, "B1", 360)] : []);

    private static Network NetworkOpen(string open, string close) => ScenarioFile.Parse(
        Json(sites: 1, days: 0).Replace("""
            "open":"08:00","close":"16:00"
            """, $"""
            "open":"{open}","close":"{close}"
            """)).Network;
}
