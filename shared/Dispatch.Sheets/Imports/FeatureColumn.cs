using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>What a van has, or what a site needs: a few words in one cell.</summary>
internal static class FeatureColumn
{
    private static readonly char[] Separators = [',', ';', '|', '/', '+', '،', '؛', '\n'];
    private static readonly string[] Nothing = ["", "none", "no", "na", "ندارد", "هیچ"];

    public static Features Features(this SheetTable table, Row row, Field field)
    {
        var cell = table[row, field];
        if (Nothing.Contains(Folding.Key(cell.Text)))
        {
            return [];
        }

        string[] words = [.. cell.Raw.Split(Separators).Select(Folding.Tidy).Where(word => word.Length > 0)];
        if (words.Length > WorkingDayReader.MostFeatures)
        {
            table.Fault(row, field, $"has {words.Length} words; the most is {WorkingDayReader.MostFeatures}");
        }
        else if (words.Select(InputRules.IdFault).OfType<string>().FirstOrDefault() is { } fault)
        {
            table.Fault(row, field, fault);
        }

        return [.. words.Select(WorkingDayReader.FeatureOf)];
    }
}
