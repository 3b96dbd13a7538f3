using Dispatch.Domain.Networks;

namespace Dispatch.Sheets.Exports;

/// <summary>The roads of legs that have no path of their own, by the ids of their ends. A leg that is missing is drawn straight.</summary>
/// <param name="Credit">Whose roads they are; written into every export.</param>
internal sealed record LegShapes(IReadOnlyDictionary<(string From, string To), IReadOnlyList<Position>> Lines, string? Credit)
{
    public static LegShapes None { get; } = new(new Dictionary<(string, string), IReadOnlyList<Position>>(), null);
}
