using Dispatch.Domain.Lotteries;

namespace Dispatch.Planning.Rounds;

/// <param name="State">To hand back with the answers to these orders.</param>
/// <param name="Settlement">The best so far; null until a first proposal has come.</param>
/// <param name="Orders">One a worker; none when the game is over, and the settlement final.</param>
internal sealed record GameTurn(GameState State, Settlement? Settlement, IReadOnlyList<SearchOrder> Orders);
