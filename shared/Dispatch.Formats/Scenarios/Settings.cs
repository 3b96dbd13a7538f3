using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Scenarios;

/// <summary>The parts of a network that change without its places. A part that is null stays as it is.</summary>
/// <param name="Weights">By the name of a criterion.</param>
internal sealed record Settings(IReadOnlyList<Vehicle>? Vehicles, Rules? Rules, Policy? Policy, IReadOnlyDictionary<string, double> Weights)
{
    public int? GuardedMetres { get; init; }

    // A client of release 1.0 knows neither of these rules, and must not reset them by leaving them out.
    private bool KeepsWatchMinutes { get; init; }

    private bool KeepsRobbers { get; init; }

    public static Settings Read(JsonField root) => new(
        root["vehicles"].Optional is { } vehicles ? ScenarioReader.Vehicles(vehicles) : null,
        root["rules"].Optional is { } rules ? ScenarioReader.Rules(rules) : null,
        root["policy"].Optional?.Choice<Policy>(),
        (root["weights"].Optional?.Members() ?? []).DistinctBy(weight => weight.Name)
            .ToDictionary(weight => weight.Name, weight => weight.Field.Number(0, 1e15)))
    {
        GuardedMetres = root["vault"].Optional?["guardedMetres"].Optional?.WholeNumber(0, Limits.LinkMetres),
        KeepsWatchMinutes = root["rules"].Optional?["watchMinutes"].Optional is null,
        KeepsRobbers = root["rules"].Optional?["robbers"].Optional is null,
    };

    public Network AppliedTo(Network network)
    {
        if (Weights.Keys.Except(network.Criteria.Select(criterion => criterion.Name)).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException("weights", $"{Quote.Of(unknown)} is not a criterion of this network");
        }

        Criterion[] criteria = [.. network.Criteria.Select(old => old with { Weight = Weights.GetValueOrDefault(old.Name, old.Weight) })];
        return Weights.Count > 0 && criteria.All(criterion => criterion.Weight == 0)
            ? throw new BadInputException("weights", "are all 0; give at least one criterion a weight")
            : network.WithGuardedMetres(GuardedMetres ?? network.Vault.GuardedMetres) with
            {
                Vehicles = Vehicles ?? network.Vehicles,
                Rules = RulesAfter(network.Rules),
                Policy = Policy ?? network.Policy,
                Criteria = criteria,
            };
    }

    private Rules RulesAfter(Rules old) => Rules is null ? old : Rules with
    {
        WatchMinutes = KeepsWatchMinutes ? old.WatchMinutes : Rules.WatchMinutes,
        Robbers = KeepsRobbers ? old.Robbers : Rules.Robbers,
    };
}
