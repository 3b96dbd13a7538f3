using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Tests;

public class TurnRestrictionTests
{
    // From 1 to 2 is 400 m by turning at b. Turning round at c or at n makes it 600 m or 800 m.
    private static TinyMap Crossing() => new TinyMap("""
           n
           |
        a1-bc
           |
           2
           s
        """).Ways("ab bc bn bs");

    [Theory]
    [InlineData("restriction=no_right_turn", "bs", 600)]
    [InlineData("restriction=only_straight_on", "bc", 600)]
    [InlineData("restriction=only_left_turn", "bn", 800)]
    [InlineData("restriction=only_right_turn", "bs", 400)]
    [InlineData("restriction=no_exit", "bs bc", 800)]
    [InlineData("restriction:motorcar=no_right_turn", "bs", 600)]
    [InlineData("restriction:conditional=no_right_turn @ (07:00-09:00)", "bs", 600)]
    [InlineData("restriction:bicycle=no_right_turn", "bs", 400)]
    [InlineData("restriction=no_right_turn_on_red", "bs", 400)]
    [InlineData("restriction=no_right_turn,except=psv;motorcar", "bs", 400)]
    [InlineData("restriction=no_right_turn,except=vehicle", "bs", 400)]
    [InlineData("restriction:vehicle=no_right_turn", "bs", 600)]
    [InlineData("restriction=only_straight_on", "missing", 400)]
    public async Task A_restriction_at_a_node_binds_one_approach(string tags, string to, int metres)
    {
        using var map = Crossing().Restrict(tags, "ab", "b", to);
        (await map.MetresAsync("12")).ShouldBe((metres, 400));
    }

    [Theory]
    [InlineData("bc dc de")]
    [InlineData("de bc dc")]
    public async Task A_ban_by_way_of_ways_binds_only_vans_that_drive_all_of_it(string via)
    {
        using var map = new TinyMap("""
            a1b3c-d-e-2f
              |     |
              g-----h
            """).Ways("ab bc dc de ef").Ways("bghe", "oneway=yes").Restrict("restriction=no_straight_on", "ab", via, "ef");
        var (travel, _) = await map.TravelAsync("123d");
        (travel.Metres(0, 1), travel.Metres(1, 0), travel.Metres(2, 1), travel.Metres(0, 3)).ShouldBe((1300, 900, 700, 500));
    }

    [Fact]
    public async Task An_only_turn_by_way_of_a_way_leaves_no_other_exit()
    {
        using var map = new TinyMap("""
            a1b-c-d
              | |
              e2f
            """).Ways("ab bc cd be ef fc").Restrict("restriction=only_straight_on", "ab", "bc", "cd");

        // On to d, round there, back to c and down by f.
        (await map.MetresAsync("12")).ShouldBe((1000, 400));
    }

    [Fact]
    public async Task A_van_goes_round_the_block_rather_than_turn_round_to_dodge_a_ban()
    {
        using var map = new TinyMap("""
               n--e
               |  |
            a1-bc-d
               |f
               2
               s
            """).Ways("ab bc cdenb cf bs").Restrict("restriction=no_right_turn", "ab", "b", "bs");

        // Turning round at c would make it 600 m, and be quicker.
        (await map.MetresAsync("12")).ShouldBe((1400, 400));
    }

    [Fact]
    public void The_automaton_bans_exactly_the_walks_that_contain_a_banned_run()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 5000; trial++)
        {
            int[][] bans = [.. Enumerable.Range(0, random.Next(7)).Select(_ => random.GetItems([0, 1, 2], random.Next(2, 6)))];
            int[] walk = random.GetItems([0, 1, 2], random.Next(1, 13));
            var automaton = new BanAutomaton(3, bans);

            int last = walk.Skip(1).Aggregate(walk[0], (state, arc) => state == BanAutomaton.Banned ? state : automaton.Next(state, arc));

            int? arcAtEnd = last == BanAutomaton.Banned ? null : automaton.ArcOfState[last];
            arcAtEnd.ShouldBe(bans.Any(ban => walk.AsSpan().IndexOf(ban) >= 0) ? null : walk[^1], $"trial {trial}");
        }
    }
}
