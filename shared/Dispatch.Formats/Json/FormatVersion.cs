using Dispatch.Domain.Input;

namespace Dispatch.Formats.Json;

/// <summary>The version of the scenario, plan and study formats. A file without one is of the first.</summary>
internal static class FormatVersion
{
    public const int Current = 1;
    public const string Field = "formatVersion";

    /// <summary>Throws at once for a newer file, whose other faults would only mislead.</summary>
    public static void Check(JsonField root)
    {
        root["$schema"].Optional?.Text();
        if (root[Field].Optional?.WholeNumber(1) is > Current and var version)
        {
            throw new BadInputException(Field, $"is {version}, but this release reads up to {Current}; use a newer Dispatch");
        }
    }
}
