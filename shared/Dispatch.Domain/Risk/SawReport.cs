using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;

namespace Dispatch.Domain.Risk;

/// <summary>What one criterion does to one link's chance that a robbery succeeds.</summary>
/// <param name="Criterion">Its name.</param>
/// <param name="Weight">Its share of all the weights.</param>
/// <param name="Contribution">What it adds to the chance, from 0 to <paramref name="Weight"/>.</param>
/// <param name="Share">Of the chance; 0 when the chance is.</param>
internal sealed record CriterionShare(string Criterion, double Weight, double Contribution, double Share)
{
    /// <summary>If not, it is the lack of the criterion that adds to the chance.</summary>
    public bool RaisesRisk { get; init; } = true;
}

/// <summary>A criterion that may not be doing what its author meant.</summary>
internal sealed record CriterionWarning(string Criterion, string Cause, string Code, ReasonArgs Args)
{
    public override string ToString() => $"criterion '{Criterion}' {Cause}";
}

/// <summary>SAW as a security officer reads it.</summary>
internal static class SawReport
{
    private const int NamedPlaces = 5;

    /// <summary>Each criterion's part in the link's chance; none when the network has no criteria of any weight.</summary>
    public static IReadOnlyList<CriterionShare> Explain(Network network, Saw saw, Link link)
    {
        double weights = network.Criteria.Sum(criterion => criterion.Weight), success = saw.Success(link);
        return weights > 0 ? [.. network.Criteria.Select(ShareOf)] : [];

        CriterionShare ShareOf(Criterion criterion, int at)
        {
            double part = saw.Contribution(at, link);
            double share = success > 0 ? part / success : 0;
            return new(criterion.Name, criterion.Weight / weights, part, share) { RaisesRisk = criterion.RaisesRisk };
        }
    }

    public static IReadOnlyList<CriterionWarning> Warnings(Network network) =>
    [
        .. from criterion in network.Criteria
           from cause in Causes(network, criterion)
           select new CriterionWarning(criterion.Name, cause.Text, cause.Code, cause.Args),
    ];

    private static IEnumerable<Reason> Causes(Network network, Criterion criterion)
    {
        var given = criterion.Places ?? new Dictionary<string, double>();
        var values = criterion.Links?.Where((_, at) => at % (network.Places + 1) != 0) ?? given.Values;
        if (!values.Distinct().Skip(1).Any())
        {
            yield return WhyWarned.SameEverywhere();
        }

        string[] missing = criterion.Links is null
            ? [.. Enumerable.Range(0, network.Places).Select(network.IdAt).Where(id => !given.ContainsKey(id))]
            : [];
        if (missing.Length > 0)
        {
            string named = string.Join(", ", missing.Take(NamedPlaces));
            int more = missing.Length - NamedPlaces;
            yield return more > 0 ? WhyWarned.ManyValuesMissing(named, more) : WhyWarned.ValuesMissing(named);
        }
    }
}
