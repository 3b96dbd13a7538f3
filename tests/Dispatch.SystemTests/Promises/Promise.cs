namespace Dispatch.SystemTests;

/// <summary>One fact that others may rely on. A fact that starts with "requires" is a demand on them instead.</summary>
internal sealed record Promise(string Subject, string Fact)
{
    private const string Bar = " | ";

    private bool IsDemand => Fact.StartsWith("requires ", StringComparison.Ordinal);

    public static Promise Parse(string line) => new(line.Split(Bar, 2)[0], line.Split(Bar, 2)[1]);

    /// <summary>What was offered and is gone, and what is newly demanded of something that was there before.</summary>
    public static IEnumerable<string> Broken(IReadOnlyList<Promise> before, IReadOnlyList<Promise> now)
    {
        var known = before.Select(promise => promise.Subject).ToHashSet();
        return
        [
            .. before.Except(now).Where(promise => !promise.IsDemand).Select(promise => $"gone: {promise}"),
            .. now.Except(before).Where(promise => promise.IsDemand && known.Contains(promise.Subject))
                .Select(promise => $"new: {promise}"),
        ];
    }

    public override string ToString() => Subject + Bar + Fact;
}
