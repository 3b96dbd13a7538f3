using Dispatch.Domain.Duties;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Domain.Tests;

public class ClockTests
{
    private static readonly DateTimeZone NewYork = DateTimeZoneProviders.Tzdb["America/New_York"];

    [Theory]
    [InlineData("8:00", "08:00:00")]
    [InlineData("25:30:15", "25:30:15")]
    [InlineData("01:30:00B", "01:30:00B")]
    public void A_time_reads_back_as_written(string text, string written) => ClockTime.Parse(text).ToString().ShouldBe(written);

    [Theory]
    [InlineData("")]
    [InlineData("8")]
    [InlineData("08:60")]
    [InlineData("48:00")]
    [InlineData("08:00\n")]
    public void An_impossible_time_is_refused(string text) => ClockTime.TryParse(text, out _).ShouldBeFalse();

    [Fact]
    public void When_the_clocks_go_forward_an_hour_of_readings_takes_no_time()
    {
        var clock = new DayClock(NewYork, new(2027, 3, 14));

        clock.Elapsed(ClockTime.At(3, 30)).ShouldBe(9_000);
        clock.Elapsed(ClockTime.At(2, 30)).ShouldBe(7_200);
        clock.Reading(7_200).ShouldBe(ClockTime.At(3));
    }

    [Fact]
    public void When_the_clocks_go_back_the_repeated_hour_is_told_apart()
    {
        var clock = new DayClock(NewYork, new(2027, 11, 7));

        clock.Reading(5_400).ToString().ShouldBe("01:30:00");
        clock.Reading(9_000).ToString().ShouldBe("01:30:00B");
        clock.Elapsed(ClockTime.Parse("01:30B")).ShouldBe(9_000);
        clock.InstantOf(ClockTime.At(8)).ShouldBe(Instant.FromUtc(2027, 11, 7, 13, 0));
    }

    [Fact]
    public void A_night_shift_through_a_change_of_clocks_drives_in_real_time()
    {
        var day = new DayBuilder { Zone = "America/New_York", Date = new(2027, 3, 13), VaultHours = DayBuilder.Hours("22:00", "06:00") }
            .Site("A", open: "01:50", close: "05:00").Van().Build();

        var route = new Timetabler(day).Schedule(day.Network.Vehicles[0], [1]);

        DayBuilder.Text(route).ShouldBe("25:40 A@25:50 27:05");
        PlanWalk.Of(day, [route]).Faults.ShouldBeEmpty();
    }
}
