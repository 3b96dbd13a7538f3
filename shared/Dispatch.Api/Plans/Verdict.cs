using Dispatch.Formats.Json;

namespace Dispatch.Api.Plans;

/// <summary>The body of a decision on a day.</summary>
/// <param name="Version">The plan that was looked at. If the day has moved on, the decision is refused.</param>
internal sealed record Verdict(string? Reason = null, int? Version = null)
{
    /// <summary>Also for every other reason that a person gives about a day.</summary>
    public const int LongestReason = 2000;

    public static Verdict Read(JsonField root, bool needsReason)
    {
        var field = needsReason ? root["reason"] : root["reason"].Optional;
        return new(field?.FreeText(LongestReason), root["version"].Optional?.WholeNumber(1));
    }
}
