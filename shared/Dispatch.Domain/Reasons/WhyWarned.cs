namespace Dispatch.Domain.Reasons;

/// <summary>What may be amiss with a criterion. Each follows the criterion's name.</summary>
internal static class WhyWarned
{
    public static Reason SameEverywhere() =>
        Reason.Of("criterion-same-everywhere", "has the same value everywhere, so it tells no link from another");

    public static Reason ValuesMissing(string places) =>
        Reason.Of("criterion-lacks-values", $"has no value at {places}; the riskiest value given stands in");

    public static Reason ManyValuesMissing(string places, int count) =>
        Reason.Of("criterion-lacks-values.many", $"has no value at {places} and {count} more; the riskiest value given stands in");
}
