using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>A site's address, phone and instructions.</summary>
internal static class ContactColumns
{
    public static IReadOnlyList<Field> All { get; } = [OrderFields.Address, OrderFields.Phone, OrderFields.Instructions];

    public static Site Read(SheetTable table, Row row, Site site) => site with
    {
        Address = table.FreeText(row, OrderFields.Address, InputRules.LongestName),
        Phone = table.FreeText(row, OrderFields.Phone, InputRules.LongestId),
        Instructions = table.FreeText(row, OrderFields.Instructions, InputRules.LongestNote),
    };
}
