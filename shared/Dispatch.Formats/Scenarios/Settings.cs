using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Scenarios;

/// <summary>The parts of a network that change without its places. A part that is null stays as it is.</summary>
/// <param name="Weights">By the name of a criterion.</param>
internal sealed record Settings(IReadOnlyList<Vehicle>? Vehicles, Rules? Rules, Policy? Policy, IReadOnlyDictionary<string, double> Weights)
{
    public int? GuardedMetres { get; init; }

    /// <summary>Rates that are given replace all the old ones.</summary>
    public Money Money { get; init; } = Money.Unnamed;

    public IReadOnlyList<TrafficStep>? Traffic { get; init; }

    /// <summary>By site. The sites that it does not name keep theirs.</summary>
    public IReadOnlyDictionary<string, double> ServiceMinutes { get; init; } = new Dictionary<string, double>();

    // A client of release 1.0 knows none of these rules, and must not reset them by leaving them out.
    private bool KeepsWatchMinutes { get; init; }

    private bool KeepsRobbers { get; init; }

    private bool KeepsDutySpread { get; init; }

    public static Settings Read(JsonField root) => new(
        root["vehicles"].Optional is { } vehicles ? VehicleReader.Fleet(vehicles) : null,
        root["rules"].Optional is { } rules ? ScenarioReader.Rules(rules) : null,
        root["policy"].Optional?.Choice<Policy>(),
        (root["weights"].Optional?.Members() ?? [])
            .ToDictionary(weight => weight.Name, weight => weight.Field.Number(0, 1e15)))
    {
        GuardedMetres = root["vault"].Optional?["guardedMetres"].Optional?.WholeNumber(0, Limits.LinkMetres),
        Money = MoneyReader.Parts(root),
        KeepsWatchMinutes = root["rules"].Optional?["watchMinutes"].Optional is null,
        KeepsRobbers = root["rules"].Optional?["robbers"].Optional is null,
        KeepsDutySpread = root["rules"].Optional?["dutySpreadMinutes"].Optional is null,
        Traffic = root["traffic"].Optional is { } traffic ? WorkingDayReader.Traffic(traffic) : null,
        ServiceMinutes = (root["serviceMinutes"].Optional?.Members() ?? [])
            .ToDictionary(site => site.Name, site => site.Field.Number(0, Limits.Minutes)),
    };

    /// <summary>Only <c>currency</c> and <c>rates</c>.</summary>
    public static Settings ReadMoney(JsonField root) =>
        new(null, null, null, new Dictionary<string, double>()) { Money = MoneyReader.Parts(root) };

    public Network AppliedTo(Network network)
    {
        if (Weights.Keys.Except(network.Criteria.Select(criterion => criterion.Name)).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException("weights", $"{Quote.Of(unknown)} is not a criterion of this network");
        }

        Criterion[] criteria = [.. network.Criteria.Select(old => old with { Weight = Weights.GetValueOrDefault(old.Name, old.Weight) })];
        return Weights.Count > 0 && criteria.All(criterion => criterion.Weight == 0)
            ? throw new BadInputException("weights", "are all 0; give at least one criterion a weight")
            : WithServiceTimes(network).WithGuardedMetres(GuardedMetres ?? network.Vault.GuardedMetres) with
            {
                Vehicles = Vehicles ?? network.Vehicles,
                Rules = RulesAfter(network.Rules),
                Traffic = Traffic ?? network.Traffic,
                Policy = Policy ?? network.Policy,
                Criteria = criteria,
                Money = MoneyAfter(network.Money),
            };
    }

    private Network WithServiceTimes(Network network) => ServiceMinutes.Keys.FirstOrDefault(site => !network.HasSite(site)) is { } unknown
        ? throw new BadInputException("serviceMinutes", $"{Quote.Of(unknown)} is not a site of this network")
        : network.WithServiceSeconds(ServiceMinutes.ToDictionary(site => site.Key, site => (int)Math.Round(60 * site.Value)));

    private Money MoneyAfter(Money old)
    {
        var money = MoneyReader.Tidied(new(Money.Currency ?? old.Currency, Money.Rates ?? old.Rates));
        if (money.Rates is null)
        {
            return money;
        }

        if (money.Currency is null)
        {
            throw new BadInputException("rates", InputRules.RatesNeedCurrency);
        }

        if (money.Currency != old.Currency && Money.Rates is null)
        {
            throw new BadInputException("rates", $"are in {old.Currency}; give them again in {money.Currency}");
        }

        return money.Rates.GetValueOrDefault(money.Currency, 1) == 1
            ? money
            : throw new BadInputException($"rates.{money.Currency}", "is the vault's own currency, so its rate can only be 1");
    }

    private Rules RulesAfter(Rules old) => Rules is null ? old : Rules with
    {
        WatchMinutes = KeepsWatchMinutes ? old.WatchMinutes : Rules.WatchMinutes,
        Robbers = KeepsRobbers ? old.Robbers : Rules.Robbers,
        DutySpreadMinutes = KeepsDutySpread ? old.DutySpreadMinutes : Rules.DutySpreadMinutes,
    };
}
