namespace Dispatch.Studies.Running;

/// <summary>The names that <c>--method</c> takes.</summary>
internal static class Method
{
    public const string Exact = "exact";
    public const string Genetic = "genetic";
    public const string Search = "search";
    public const string WeightedSum = "weighted-sum";
    public const string GlobalCriterion = "global-criterion";
    public const string Augmecon2 = "augmecon2";
    public const string EpsilonConstraint = "epsilon-constraint";
    public const string Nsga2 = "nsga2";
    public const string Moga = "moga";
}
