using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.WebConsole;

namespace Dispatch.BrowserTests;

public sealed class MovedStopTests
{
    [Fact]
    public void The_stop_that_moved_furthest_comes_first_and_one_that_stayed_is_left_out() =>
        MovedStop.Between([RouteOf("a", "ABCDE")], [RouteOf("a", "ADBCE")]).Select(stop => stop.Site).ShouldBe(["D", "B", "C"]);

    [Fact]
    public void A_second_visit_is_new_and_a_stop_may_change_its_van() =>
        MovedStop.Between([RouteOf("a", "AB")], [RouteOf("a", "A"), RouteOf("b", "BA")])
            .Select(stop => (stop.Site, stop.Before?.Vehicle, stop.After?.Vehicle)).ShouldBe([("B", "a", "b"), ("A", null, "b")]);

    private static Route RouteOf(string vehicle, string sites) =>
        new(vehicle, ClockTime.At(8), [.. sites.Select((site, at) => new RouteStop($"{site}", ClockTime.At(9 + at)))], ClockTime.At(17));
}
