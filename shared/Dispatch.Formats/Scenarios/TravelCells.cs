using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;

namespace Dispatch.Formats.Scenarios;

internal sealed class TravelCells(int largest) : MatrixCells<int>
{
    protected override string Expected => $"a whole number from 0 to {largest}, or null for no road";

    protected override List<InputFault>? Add(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.Number)
        {
            Add(Travel.NoRoad);
            return reader.TokenType == JsonTokenType.Null ? null : Faults;
        }

        if (!reader.TryGetInt32(out int cell))
        {
            cell = reader.TryGetDouble(out double real) && double.IsInteger(real) ? (int)Math.Clamp(real, -1, int.MaxValue) : -1;
        }

        if (cell > largest)
        {
            Add(Travel.NoRoad);
            return Excesses;
        }

        Add(cell);
        return cell < 0 ? Faults : null;
    }
}
