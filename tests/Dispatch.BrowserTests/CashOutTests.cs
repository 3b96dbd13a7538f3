using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.WebConsole;

namespace Dispatch.BrowserTests;

public sealed class CashOutTests
{
    [Fact]
    public void A_broken_down_van_counts_until_it_is_back_and_a_van_on_its_second_trip_counts_once()
    {
        TripProgress[] trips =
        [
            Trip("broken", 1, TripState.OutOfService, 597_000),
            Trip("towed", 1, TripState.OutOfService, 40) with { Returned = new(0) },
            Trip("twice", 1, TripState.OnTheRoad, 300),
            Trip("twice", 2, TripState.OnTheRoad, 20),
            Trip("once", 1, TripState.OnTheRoad, 1),
            Trip("once", 2, TripState.Planned, 5000),
        ];

        var cash = CashOut.Of(new(default, DayStatus.Published, [], trips, [], []));

        (cash.Total, cash.StrandedCash, cash.Driving.Count).ShouldBe((597_021, 597_000, 2));
    }

    private static TripProgress Trip(string van, int number, TripState state, decimal onBoard) =>
        new(van, number, 1, state, true, [], default, null, default, null, 0, [], new(onBoard, 0, 0, onBoard, null, null, 0));
}
