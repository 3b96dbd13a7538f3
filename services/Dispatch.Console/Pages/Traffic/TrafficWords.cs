using Dispatch.Domain.Networks;

namespace Dispatch.WebConsole;

internal static class TrafficWords
{
    public static string DaysOf(this Words words, TrafficStep step) =>
        step.Weekdays is { } days ? string.Join(" · ", days.Select(words.Code)) : words["Every day"];

    /// <summary>All the steps in one line.</summary>
    public static string Traffic(this Words words, IEnumerable<TrafficStep> steps) =>
        string.Join("; ", steps.Select(step => $"{words.Time(step.From)} × {words.Typed(step.Factor)} ({words.DaysOf(step)})"));
}
