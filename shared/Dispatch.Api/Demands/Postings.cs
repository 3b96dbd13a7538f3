using NodaTime;

namespace Dispatch.Api;

/// <param name="Posted">Sites that have posted, or withdrawn: someone has thought of them.</param>
/// <param name="Missing">Sites that are open on the day, have not posted, and have no standing demand or leftover for it.</param>
internal sealed record Postings(
    Instant CutOff, bool Closed, IReadOnlyList<string> Posted, IReadOnlyList<string> Missing, IReadOnlyList<string> Standing,
    IReadOnlyList<string> CarriedOver);
