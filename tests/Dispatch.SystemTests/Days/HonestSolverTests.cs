using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Tests;
using Dispatch.Planning.Rounds;
using Dispatch.Publishing.Planning.Decisions;

namespace Dispatch.SystemTests;

public sealed class HonestSolverTests
{
    [Fact]
    public void Publishing_refuses_no_round_of_our_own_solver_however_short_its_search()
    {
        int withUnserved = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var day = RandomDay.Of(seed, sites: 6 + (seed % 10), vans: 2 + (seed % 5));
            var opening = RobberyGame.Open(day, new(Seconds: null, Iterations: 20 + (seed % 200), Seed: seed), workers: 1);

            LocalRounds.Play(day, opening, turn => Check(turn.Settlement), TestContext.Current.CancellationToken);

            void Check(Settlement round)
            {
                var pick = Pick.From(round, "lottery", "00ff", day);
                pick.Faults.ShouldBeEmpty($"seed {seed}, round {round.Round}");
                withUnserved += Math.Sign(pick.Plan.Unserved.Count);
            }
        }

        withUnserved.ShouldBeGreaterThan(25);
    }
}
