using NodaTime;

namespace Dispatch.Api.Audit;

/// <summary>It has no payloads and no reasons for abandoned draws, because either may still be withheld.</summary>
/// <param name="FaultyEvents">Where to find the events that <paramref name="Faults"/> name.</param>
internal sealed record AuditView(
    IReadOnlyList<StreamHead> Heads, int DaysChecked, int DrawsRecomputed, int DrawsSealed, IReadOnlyList<string> Faults,
    IReadOnlyList<FaultyEvent> FaultyEvents);

/// <summary>The last event of one stream. Its hash vouches for all before it.</summary>
internal sealed record StreamHead(string Service, long Version, string Hash);

/// <param name="Fault">The fault's place in the list of faults, from 0.</param>
/// <param name="Date">The day whose story has the event.</param>
internal sealed record FaultyEvent(int Fault, string Service, long Number, LocalDate Date);
