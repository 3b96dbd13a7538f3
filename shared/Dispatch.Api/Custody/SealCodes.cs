using System.Text.RegularExpressions;

namespace Dispatch.Api.Custody;

/// <summary>How a seal is compared, whoever typed or scanned it. The console's seals.js does the same on a phone.</summary>
internal static partial class SealCodes
{
    /// <summary>Without spaces, commas or case, in Latin digits, and without what a scanner puts before a seal or an SSCC.</summary>
    public static string KeyOf(string code)
    {
        var plain = code.Where(letter => !char.IsWhiteSpace(letter) && letter is not (',' or '،')).Select(Plain);
        return ScannerPrefix().Replace(string.Concat(plain), "");
    }

    private static char Plain(char letter) =>
        char.IsDigit(letter) ? (char)('0' + (int)char.GetNumericValue(letter)) : char.ToUpperInvariant(letter);

    // The name of the symbology, and then GS1's application identifier for an SSCC.
    [GeneratedRegex(@"^(\]C[01])?((\(00\)|00)(?=[0-9]{18}$))?")]
    private static partial Regex ScannerPrefix();
}
