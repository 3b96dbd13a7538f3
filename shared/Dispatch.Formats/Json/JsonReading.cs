using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Json;

/// <summary>
/// What all the fields of one input share: its faults, and the objects in which to look for fields that nobody asked for.
/// </summary>
internal sealed class JsonReading(string source)
{
    public FaultList Faults { get; } = new(source);

    public List<InputFault> Warnings { get; } = [];

    public List<JsonField> Objects { get; } = [];
}
