using Dispatch.Api.Demands;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>
/// The events of a vault's stream for its cash machines, under the names that they keep for good. No rule between days needs them, so
/// they stay out of the stream that posts and closings contend for.
/// </summary>
internal static class MachineEvents
{
    public static JournalSchema Schema { get; } = new JournalSchema(ServiceNames.Intake)
        .Event<MachineReported>("machine-reported")
        .Event<MachineVisited>("machine-visited")
        .Event<MachineCostsSet>("machine-costs-set");
}

internal sealed record BalanceReading(decimal Cash, Instant At);

/// <summary>What is known of one machine on one day. Of several readings, the last is kept.</summary>
internal sealed record MachineDay(LocalDate Date, decimal? Withdrawn, BalanceReading? Reading)
{
    public MachineDay With(MachineDay news) =>
        new(Date, news.Withdrawn ?? Withdrawn, news.Reading is null || news.Reading.At < Reading?.At ? Reading : news.Reading);
}

/// <param name="Days">Each as it stands with the news.</param>
internal sealed record MachineReported(string Site, IReadOnlyList<MachineDay> Days);

/// <summary>What a visit put in and took out. A higher revision of the same day, van and trip replaces a lower.</summary>
internal sealed record MachineVisited(
    string Site, LocalDate Date, string Vehicle, int Trip, int Revision, decimal Delivered, decimal Collected, Instant At)
{
    public bool IsSameVisit(MachineVisited other) => (Date, Vehicle, Trip) == (other.Date, other.Vehicle, other.Trip);
}

internal sealed record MachineCostsSet(MachineCosts Costs);
