using NodaTime;

namespace Dispatch.Publishing.Planning;

/// <summary>The best lottery so far of a planning under way. It is working state, not history: only a draw from it is an event.</summary>
/// <param name="Id">The planning.</param>
internal sealed record LatestRound(Guid Id, int Attempt, int Round, string Lottery, Instant? ArrivedAt = null);
