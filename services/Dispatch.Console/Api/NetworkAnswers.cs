using Dispatch.Domain;
using Dispatch.Files;
using NodaTime;

// The API's answers, as far as the pages read them. They are public only because Blazor's parameters must be.
namespace Dispatch.WebConsole;

public sealed record VaultClock(string TimeZone, Instant Now, LocalDate Today, Instant Closes, LocalDate OpenDay, Instant? CutOff)
{
    public LocalDateTime Local(Instant moment) => moment.InZone(DateTimeZoneProviders.Tzdb[TimeZone]).LocalDateTime;

    /// <summary>What the clock shows now, counted from that day's midnight.</summary>
    public long SecondsInto(LocalDate date) => Period.Between(date.AtMidnight(), Local(Now), PeriodUnits.Seconds).Seconds;
}

public sealed record CriterionWeight(string Name, double Weight, bool RaisesRisk);

public sealed record NetworkAnswer(
    VaultClock Clock, PlaceForm Vault, IReadOnlyList<PlaceForm> Sites, IReadOnlyList<Vehicle> Vehicles, Rules Rules, Policy Policy,
    IReadOnlyList<CriterionWeight> Criteria, TravelSource Travel)
{
    private readonly Dictionary<string, string?> _names = Sites.Append(Vault).ToDictionary(place => place.Id, place => place.Name);

    public string NameOf(string? place) => _names.GetValueOrDefault(place ?? "") ?? place ?? "";
}

internal sealed record SiteDay(LocalDate Date, Demand Demand);

internal sealed record SiteAnswer(VaultClock Clock, PlaceForm Site, IReadOnlyList<SiteDay> Days);

internal sealed record ArrivalAnswer(string Status, ClockTime? From, ClockTime? To);

public sealed record PostingsAnswer(
    Instant CutOff, bool Closed, IReadOnlyList<string> Posted, IReadOnlyList<string> Missing, IReadOnlyList<string> Standing,
    IReadOnlyList<string> CarriedOver);
