using System.Reflection;
using Dispatch.Domain.Reasons;

namespace Dispatch.Api.Reasons;

/// <summary>Every reason that this release can give: one for each method of a class named <c>Why…</c>.</summary>
internal static class ReasonCatalogue
{
    public static IReadOnlyList<MethodInfo> Homes { get; } =
    [
        .. new[] { typeof(Reason).Assembly, typeof(ReasonCatalogue).Assembly }
            .SelectMany(assembly => assembly.GetTypes())
            .Where(type => type.Name.StartsWith("Why", StringComparison.Ordinal))
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static)),
    ];

    /// <summary>Each code's English, with blanks such as <c>{site}</c>.</summary>
    public static IReadOnlyDictionary<string, string> English { get; } =
        Homes.Select(WithDefaultValues).ToDictionary(reason => reason.Code, reason => reason.Template!);

    public static Reason WithDefaultValues(MethodInfo home) => (Reason)home.Invoke(null, new object?[home.GetParameters().Length])!;
}
