using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Formats.Json;

namespace Dispatch.Formats.Scenarios;

internal sealed class CriterionCells : MatrixCells<double>
{
    protected override string Expected => $"a number from 0 to {CriteriaReader.Largest:0e0}";

    protected override List<InputFault>? Add(ref Utf8JsonReader reader)
    {
        double cell = reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out double number) ? number : -1;
        Add(cell);
        return cell is >= 0 and <= CriteriaReader.Largest ? null : Faults;
    }
}
