using Dispatch.Api.Audit;

namespace Dispatch.Platform.Events;

/// <summary>The id of a vault's second stream in Intake, which holds its cash machines' balances and withdrawals.</summary>
internal static class MachineStream
{
    // No vault's id holds a tab.
    private const string Suffix = "\tmachines";

    public static string Of(string vault) => vault + Suffix;

    /// <summary>In a signed head the stream goes by a name of its own, since the service's name stands for the vault's first.</summary>
    public static StreamHead HeadAt(ChainedEvent stored) => stored.AsHead() with { Service = "machines" };

    public static bool IsOne(string stream) => stream.EndsWith(Suffix, StringComparison.Ordinal);

    public static string VaultOf(string stream) => stream[..^Suffix.Length];
}
