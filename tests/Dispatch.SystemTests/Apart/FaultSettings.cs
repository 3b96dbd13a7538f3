using System.Globalization;

namespace Dispatch.SystemTests;

/// <summary>The size and seed of the fault run, which infra/fault-run.sh sets.</summary>
internal static class FaultSettings
{
    private const int UsualVaultDays = 12;

    public static int VaultDays { get; } = Read("FAULT_VAULT_DAYS") ?? UsualVaultDays;

    public static int Seed { get; } = Read("FAULT_SEED") ?? 1;

    public static bool IsLong => VaultDays > UsualVaultDays;

    private static int? Read(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
