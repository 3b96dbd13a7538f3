using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Formats.Texts;
using Dispatch.Roads;
using Dispatch.Roads.Criteria;

namespace Dispatch.Intake.Networks;

/// <summary>What is said of a criterion beside its points. A setting that is null keeps its value, or takes the usual one.</summary>
internal sealed record CriterionChange(string Name, bool? RaisesRisk, double? Weight, PointMeasure? Measure, double? RadiusMetres)
{
    public static Network Without(Network old, string name) => With(old, [.. old.Criteria.Where(criterion => criterion.Name != name)]);

    /// <summary>New points are measured round each place. On a map, measuring along the roads follows in the background.</summary>
    public Network AppliedTo(Network old, IReadOnlyList<Position> positions)
    {
        var known = old.Criteria.FirstOrDefault(criterion => criterion.Name == Name);
        bool raises = RaisesRisk ?? known?.RaisesRisk
            ?? throw new BadInputException("raises-risk", "is missing; say whether these points make a robbery likelier");
        double weight = Weight ?? known?.Weight ?? 1;
        if (InputRules.IdFault(Name) is { } fault)
        {
            throw new BadInputException("name", fault);
        }

        if (weight is not (>= 0 and <= CriteriaReader.Largest))
        {
            throw new BadInputException("weight", "must be a number, 0 or more");
        }

        var measure = Measure ?? known?.Points?.Measure ?? (raises ? PointMeasure.Count : PointMeasure.Nearness);
        var read = new PointCriterion(Name, weight, raises, positions)
        {
            Measure = measure,
            RadiusMetres = RadiusMetres ?? (known?.Points?.Measure == measure ? known.Points.RadiusMetres : null),
        };
        var changed = read.ToCriterion(Waypoint.AllOf(old));
        changed = changed.Points!.IsSameAs(known?.Points) ? known! with { Weight = weight, RaisesRisk = raises } : changed;
        return With(old, old.Criteria.Putting([changed], criterion => criterion.Name));
    }

    private static Network With(Network old, Criterion[] criteria) => criteria.Length > 0 && criteria.All(each => each.Weight == 0)
        ? throw new BadInputException("weight", "would be 0 for every criterion; give at least one a weight")
        : old with { Criteria = criteria };
}
