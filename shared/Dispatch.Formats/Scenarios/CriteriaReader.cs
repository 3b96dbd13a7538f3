using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Scenarios;

internal static class CriteriaReader
{
    /// <summary>For weights and values: far above any real one, and far below where their sums would overflow.</summary>
    public const double Largest = 1e15;

    public static Criterion[] Read(JsonField list, IReadOnlySet<string> placeIds, int places)
    {
        var names = new HashSet<string>();
        Criterion[] criteria = [.. list.Items().Select(criterion => Read(criterion, names, placeIds, places))];
        if (criteria.Length > 0 && criteria.All(criterion => criterion.Weight == 0))
        {
            list.Fault("needs at least one weight above 0");
        }

        return criteria;
    }

    private static Criterion Read(JsonField field, ISet<string> names, IReadOnlySet<string> placeIds, int places)
    {
        var weight = field["weight"];
        double given = weight.Number(0, Largest);
        var criterion = new Criterion(field["name"].Id(names), weight.IsFaulty ? 1 : given, field["raisesRisk"].Flag());
        var (byPlace, byLink) = (field["places"].Optional, field["links"].Optional);
        if (byPlace is null == byLink is null)
        {
            field.Fault("must have either 'places' or 'links'");
        }

        return criterion with
        {
            Places = byPlace is null ? null : Values(byPlace, placeIds),
            Links = byLink is null ? null : MatrixReader.Read<double>(byLink, places),
            Points = field["points"].Optional is { } points ? Points(points) : null,
        };
    }

    private static CriterionPoints Points(JsonField points)
    {
        var list = points["positions"];
        Position[] positions = [.. list.Items().Select(PlaceReader.Position)];
        if (positions.Length == 0 && !list.IsFaulty)
        {
            list.Fault("must hold at least one point");
        }

        double radiusMetres = points["radiusMetres"].Number(CriterionPoints.LeastRadiusMetres, CriterionPoints.MostRadiusMetres);
        return new(points["measure"].Choice<PointMeasure>(), radiusMetres, positions);
    }

    private static Dictionary<string, double> Values(JsonField byPlace, IReadOnlySet<string> placeIds)
    {
        var values = new Dictionary<string, double>();
        foreach (var (id, value) in byPlace.Members())
        {
            if (!placeIds.Contains(id))
            {
                value.Fault($"{Quote.Of(id)} is neither the vault nor a site");
            }

            if (value.Optional is not null)
            {
                values[id] = value.Number(0, Largest);
            }
        }

        if (values.Count == 0)
        {
            byPlace.Fault("must give a value for at least one place");
        }

        return values;
    }
}
