using Dispatch.Formats.Cells;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>Finds the columns of a sheet that has one for each denomination.</summary>
internal static class DenominationColumns
{
    // Columns headed 1 and 2 are more likely weeks, and one headed "Deliver (1000 EUR)" gives a scale.
    private const int LeastLargestBare = 5;
    private const int LeastScale = 1000;

    public static IEnumerable<(Field Field, int Column)> Find(Row header, IEnumerable<int> columns, Convention? decimalMark)
    {
        var found = (
            from column in columns
            let denomination = Denomination.Read(header[column], decimalMark)
            where denomination is not null
            select (Column: column, Denomination: denomination)).ToList();
        var bare = found.Select(each => each.Denomination).Where(denomination => denomination.IsBare).ToList();
        if (found.Count < 2 || !bare.TrueForAll(each => each.IsUsual()) || found.TrueForAll(each => IsSmallAndBare(each.Denomination)))
        {
            found.RemoveAll(each => each.Denomination.IsBare);
        }

        return found is [{ Denomination: { Value: >= LeastScale } only }] && (only.Kind is not null || only.HeadsAmounts)
            ? []
            : found.Select((each, at) => (Field.ForColumnOf(each.Denomination, at + 1), each.Column));
    }

    private static bool IsSmallAndBare(Denomination denomination) => denomination is { IsBare: true, Value: < LeastLargestBare };
}
