namespace Dispatch.Domain.Networks;

/// <summary>The largest inputs that the planner takes. Readers refuse more.</summary>
internal static class Limits
{
    public const int Sites = 5_000;
    public const int Vehicles = 2_000;
    public const int VisitMemory = 30;
    public const int Trips = 20;

    /// <summary>For each of a vehicle's costs.</summary>
    public const double Cost = 1e12;

    /// <summary>The days of one vault that have demands and are not closed yet.</summary>
    public const int OpenDays = 1_000;

    /// <summary>With this and <see cref="Sites"/>, any load in cents fits a 64-bit integer.</summary>
    public const decimal Amount = 10_000_000_000_000m;

    public const decimal CashLimit = 1_000 * Amount;
    public const int LinkMetres = 10_000_000;
    public const int LinkSeconds = 1_000_000;

    /// <summary>For any setting in minutes: service, shifts and rules.</summary>
    public const int Minutes = 48 * 60;
}
