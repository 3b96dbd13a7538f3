using Dispatch.Domain;
using Dispatch.Formats;
using NodaTime;

// The API's answers, as far as the pages read them.
namespace Dispatch.WebConsole;

internal sealed record VaultClock(string TimeZone, Instant Now, LocalDate Today, Instant Closes, LocalDate OpenDay, Instant? CutOff)
{
    public LocalDateTime Local(Instant moment) => moment.InZone(DateTimeZoneProviders.Tzdb[TimeZone]).LocalDateTime;

    /// <summary>What the clock shows now, counted from that day's midnight.</summary>
    public long SecondsInto(LocalDate date) => Period.Between(date.AtMidnight(), Local(Now), PeriodUnits.Seconds).Seconds;
}

internal sealed record CriterionWeight(string Name, double Weight, bool RaisesRisk);

internal sealed record NetworkAnswer(
    VaultClock Clock, PlaceForm Vault, IReadOnlyList<PlaceForm> Sites, IReadOnlyList<Vehicle> Vehicles, Rules Rules, Policy Policy,
    IReadOnlyList<CriterionWeight> Criteria)
{
    private readonly Dictionary<string, string?> _names = Sites.Append(Vault).ToDictionary(place => place.Id, place => place.Name);

    public string NameOf(string? place) => _names.GetValueOrDefault(place ?? "") ?? place ?? "";
}

internal sealed record SiteDay(LocalDate Date, Demand Demand);

internal sealed record SiteAnswer(VaultClock Clock, PlaceForm Site, IReadOnlyList<SiteDay> Days);

internal sealed record ArrivalAnswer(string Status, ClockTime? From, ClockTime? To);

internal sealed record PostingsAnswer(
    Instant CutOff, bool Closed, HashSet<string> Posted, HashSet<string> Missing, HashSet<string> Standing, HashSet<string> CarriedOver)
{
    /// <summary>The sites that nobody needs to chase.</summary>
    public int Settled => Posted.Union(Standing).Union(CarriedOver).Count();

    public int Due => Settled + Missing.Count;
}
