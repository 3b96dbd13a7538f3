namespace Dispatch.Api.Audit;

/// <param name="Next">Pass it as <c>after</c> for what follows, now or later.</param>
/// <param name="More">Whether more events follow already.</param>
/// <param name="End">Where the history ends now, in the form of <paramref name="Next"/>.</param>
internal sealed record EventPage(IReadOnlyList<ChainedEvent> Events, string Next, bool More, string End);
