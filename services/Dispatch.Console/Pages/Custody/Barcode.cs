using System.Globalization;
using System.Text;
using Dispatch.Api.Custody;
using ZXing.OneD;

namespace Dispatch.WebConsole;

/// <summary>A bag's barcode: its SSCC as GS1-128 if it has one, and otherwise its seal as Code 128.</summary>
/// <param name="Path">The bars in SVG's notation, each module 1 wide and 1 high.</param>
/// <param name="Modules">The width, with the blank margins that a scanner needs.</param>
/// <param name="Text">What it says, for people.</param>
internal sealed record Barcode(string Path, int Modules, string Text)
{
    private const int QuietModules = 10;
    private const int LongestSeal = 48;

    // ZXing's stand-in for FNC1, which as the first symbol marks a code as GS1's.
    private const char Function1 = '\u00f1';

    /// <summary>Null for a seal that Code 128 cannot spell, or that is too long for a label.</summary>
    public static Barcode? Of(BagView bag)
    {
        if (bag.Sscc is { } sscc)
        {
            return Draw($"{Function1}00{sscc}", $"(00){sscc}");
        }

        string key = SealCodes.KeyOf(bag.Seal);
        return key.Length <= LongestSeal && key.All(letter => letter is > ' ' and <= '~') ? Draw(key, key) : null;
    }

    private static Barcode Draw(string content, string text)
    {
        bool[] isDark = new Code128Writer().encode(content);
        var path = new StringBuilder();
        for (int start = 0; start < isDark.Length; start++)
        {
            if (isDark[start] && (start == 0 || !isDark[start - 1]))
            {
                int width = isDark.Skip(start).TakeWhile(dark => dark).Count();
                path.Append(CultureInfo.InvariantCulture, $"M{QuietModules + start} 0h{width}v1h-{width}z");
            }
        }

        return new(path.ToString(), isDark.Length + (2 * QuietModules), text);
    }
}
