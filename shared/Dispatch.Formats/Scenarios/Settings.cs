using Dispatch.Domain;

namespace Dispatch.Formats;

/// <summary>The parts of a network that change without its places. A part that is null stays as it is.</summary>
/// <param name="Weights">By the name of a criterion.</param>
internal sealed record Settings(IReadOnlyList<Vehicle>? Vehicles, Rules? Rules, Policy? Policy, IReadOnlyDictionary<string, double> Weights)
{
    public static Settings Read(JsonField root) => new(
        root["vehicles"].Optional is { } vehicles ? ScenarioReader.Vehicles(vehicles) : null,
        root["rules"].Optional is { } rules ? ScenarioReader.Rules(rules) : null,
        root["policy"].Optional?.Choice<Policy>(),
        (root["weights"].Optional?.Members() ?? []).DistinctBy(weight => weight.Name)
            .ToDictionary(weight => weight.Name, weight => weight.Field.Number(0, 1e15)));

    public Network AppliedTo(Network network)
    {
        if (Weights.Keys.Except(network.Criteria.Select(criterion => criterion.Name)).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException("weights", $"{Quote.Of(unknown)} is not a criterion of this network");
        }

        Criterion[] criteria = [.. network.Criteria.Select(old => old with { Weight = Weights.GetValueOrDefault(old.Name, old.Weight) })];
        return Weights.Count > 0 && criteria.All(criterion => criterion.Weight == 0)
            ? throw new BadInputException("weights", "are all 0; give at least one criterion a weight")
            : network with
            {
                Vehicles = Vehicles ?? network.Vehicles,
                Rules = Rules ?? network.Rules,
                Policy = Policy ?? network.Policy,
                Criteria = criteria,
            };
    }
}
