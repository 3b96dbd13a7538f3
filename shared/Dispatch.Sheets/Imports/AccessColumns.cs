using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>Which vans may serve a site, whether a crew may rest there, and how cash crosses its pavement.</summary>
internal sealed class AccessColumns(SheetTable table)
{
    private static readonly Field Needs =
        new("needs", "requires, requirements, vehicle requirements, van needs, needs van, نیازها, نیازمندی, نیازمندی ها, الزامات");

    private static readonly Field Shelter =
        new("shelter", "rest stop, break allowed, crew may rest, secure parking, پناهگاه, محل استراحت, توقفگاه امن, پارکینگ امن");

    private static readonly Field PavementLimit =
        new("pavementLimit", "sidewalk limit, kerb limit, curb limit, carry limit, limit per walk, سقف پیاده رو, سقف حمل پیاده");

    private static readonly Field Walk =
        new("walkMinutes", "walk time, walking time, minutes per walk, زمان پیاده روی, مدت پیاده روی, زمان حمل پیاده", "walk");

    private static readonly string[] Yes = ["yes", "y", "true", "1", "x", "✓", "✔", "بله", "بلی", "اری", "دارد", "ja", "oui", "si", "sim"];
    private static readonly string[] No = ["", "-", "no", "n", "false", "0", "خیر", "نه", "ندارد", "nein", "non", "nao"];

    private readonly AmountColumns _amounts = new(table, Limits.Amount, PavementLimit);

    public static IReadOnlyList<Field> All { get; } = [Needs, Shelter, PavementLimit, Walk];

    public Site Read(Row row, Site site) => site with
    {
        Needs = table.Features(row, Needs),
        Shelter = IsShelter(row),
        PavementLimit = _amounts.Read(row, PavementLimit) is > 0 and var limit ? limit : null,
        WalkSeconds = table.Minutes(row, Walk, 0) is { } minutes ? (int)Math.Round(60 * minutes) : site.WalkSeconds,
    };

    /// <inheritdoc cref="AmountColumns.CheckScales"/>
    public void CheckScales() => _amounts.CheckScales();

    private bool IsShelter(Row row)
    {
        string word = Folding.Plain(table[row, Shelter].Text);
        if (!Yes.Contains(word) && !No.Contains(word))
        {
            table.Fault(row, Shelter, $"must be yes or no, not {Quote.Of(table[row, Shelter].Text)}");
        }

        return Yes.Contains(word);
    }
}
