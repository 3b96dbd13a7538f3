using NodaTime;

namespace Dispatch.Api.Networks;

/// <summary>The time by the services' clock, which in a rehearsal is not the caller's.</summary>
/// <param name="Today">The working day: yesterday's date, while a night shift runs on past midnight.</param>
/// <param name="Closes">When the vault closes for <paramref name="Today"/>.</param>
/// <param name="OpenDay">The first day that takes demands.</param>
/// <param name="CutOff">Of <paramref name="OpenDay"/>; null for a day that is open again, which a dispatcher closes.</param>
internal sealed record VaultClock(string TimeZone, Instant Now, LocalDate Today, Instant Closes, LocalDate OpenDay, Instant? CutOff)
{
    /// <summary>Of the vault's amounts; null if it has named none.</summary>
    public string? Currency { get; init; }
}
