namespace Dispatch.WebConsole;

/// <summary>A van is known by its number in the fleet, and by a colour that is dark enough to carry that number in white.</summary>
internal static class VanLook
{
    public static IReadOnlyList<string> Colours { get; } =
        ["#1f63c6", "#c2410c", "#0f7b6c", "#8b3fc4", "#be185d", "#4d7c0f", "#0e7490", "#92600a"];

    public static string ColourOf(int number) => Colours[(number + Colours.Count - 1) % Colours.Count];
}
