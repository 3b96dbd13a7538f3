using System.Globalization;

namespace Dispatch.Publishing.Custody.State;

/// <summary>The numbers on a vault's labels. It is working state, which commits with the packing that takes numbers from it.</summary>
/// <param name="Id">The vault's id.</param>
/// <param name="Gs1Prefix">The bank's GS1 company prefix; null while labels carry the seal alone.</param>
/// <param name="ExtensionDigit">Keeps apart the numbers of vaults that share a prefix.</param>
/// <param name="Issued">It counts on through any change of prefix, so that no number comes twice.</param>
internal sealed record LabelSeries(string Id, string? Gs1Prefix = null, int ExtensionDigit = 0, long Issued = 0)
{
    private const int DigitsBeforeCheck = 17;

    /// <summary>The series once a packing has taken numbers for its new bags.</summary>
    public LabelSeries After(BagsPacked? packing, CustodyLog before)
    {
        var earlier = packing is null ? [] : before.BagsOf(packing.Site).Select(bag => bag.Sscc);
        var numbers = (packing?.Bags ?? []).Select(bag => bag.Sscc).Except(earlier).OfType<string>();
        return this with { Issued = Issued + numbers.Count() };
    }

    /// <summary>The next Serial Shipping Container Code: the extension digit, the prefix, a serial number and a check digit.</summary>
    public string? NextSscc()
    {
        if (Gs1Prefix is null)
        {
            return null;
        }

        int room = DigitsBeforeCheck - 1 - Gs1Prefix.Length;
        string serial = (Issued + 1).ToString(CultureInfo.InvariantCulture).PadLeft(room, '0')[^room..];
        string digits = string.Create(CultureInfo.InvariantCulture, $"{ExtensionDigit}{Gs1Prefix}{serial}");
        int weighted = digits.Select((digit, place) => (digit - '0') * (place % 2 == 0 ? 3 : 1)).Sum();
        return digits + (char)('0' + ((10 - (weighted % 10)) % 10));
    }
}
