using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;

namespace Dispatch.Intake;

/// <summary>The events of demands that nobody posts: standing ones, and those that an earlier day left over.</summary>
internal static class UnpostedEvents
{
    public static JournalSchema WithUnpostedEvents(this JournalSchema schema) => schema
        .Event<StandingDemandSet>("standing-demand-set")
        .Event<StandingDemandEnded>("standing-demand-ended")
        .Event<LeftoversReceived>("leftovers-received")
        .Event<DemandDeclined>("demand-declined");
}

/// <param name="From">The first day whose cut-off was still to come.</param>
internal sealed record StandingDemand(Demand Demand, IReadOnlyList<DayOfWeek> Weekdays, LocalDate From, string By);

/// <param name="Replaced">The weekdays of the site's standing demand before this one.</param>
internal sealed record StandingDemandSet(StandingDemand Standing, IReadOnlyList<DayOfWeek> Replaced);

internal sealed record StandingDemandEnded(string Site, IReadOnlyList<DayOfWeek> Weekdays, string By);

/// <summary>Withheld, because it tells of crews' reports.</summary>
internal sealed record LeftoversReceived(LocalDate Date, int Revision, IReadOnlyList<Demand> Demands, Instant WithheldUntil) : IWithheld;

/// <summary>The site wants neither its standing demand nor a leftover on this day.</summary>
internal sealed record DemandDeclined(LocalDate Date, string Site, string By);
