using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>A site's kind, and what a cash machine holds.</summary>
/// <param name="known">Its machines are machines still, if the table has no column of kinds.</param>
internal sealed class MachineColumns(SheetTable table, Network? known)
{
    private static readonly Field Kind = new("kind", "type", "site type, site kind, location type, category, amenity, نوع, نوع محل");

    private static readonly Field Capacity = new("capacity", "ظرفیت", "cash capacity, atm capacity, ظرفیت خودپرداز");

    private static readonly Field Cassette = new("cassetteAmount", "کاست", "cassette, cassette size, bundle, bundle size, ظرفیت کاست");

    private static readonly string[] MachineWords =
        ["atm", "cashmachine", "cashpoint", "خودپرداز", "geldautomat", "bankomat", "bancomat", "cajero", "multibanco", "банкомат"];

    private static readonly string[] ShopWords = ["shop", "store", "retail", "فروشگاه"];

    private readonly AmountColumns _amounts = new(table, Limits.Amount, Capacity, Cassette);
    private bool _hasMachines;

    public static IReadOnlyList<Field> All { get; } = [Kind, Capacity, Cassette];

    /// <summary>Lists have many words for a branch, so any that is not known means one.</summary>
    public Site Read(Row row, Site site)
    {
        string word = Folding.Key(table[row, Kind].Text);
        bool isMachine = table.Has(Kind) ? MachineWords.Contains(word) : known?.SiteOf(site.Id)?.Kind == SiteKind.Atm;
        if (!isMachine)
        {
            return site with { Kind = ShopWords.Contains(word) ? SiteKind.Shop : SiteKind.Branch };
        }

        var machine = site with { Kind = SiteKind.Atm, Capacity = Amount(row, Capacity), CassetteAmount = Amount(row, Cassette) };
        if (InputRules.CassetteFault(machine) is { } fault)
        {
            table.Fault(row, Cassette, fault);
        }

        _hasMachines = true;
        return machine;
    }

    /// <inheritdoc cref="AmountColumns.CheckScales"/>
    public void CheckScales()
    {
        if (_hasMachines)
        {
            _amounts.CheckScales();
        }
    }

    private decimal? Amount(Row row, Field field) => _amounts.Read(row, field) is > 0 and var amount ? amount : null;
}
