using Dispatch.Domain.Time;

namespace Dispatch.Domain.Networks;

/// <summary>How one vehicle differs from its usual self on one date. Files, the API and events all spell it so.</summary>
/// <param name="Out">It does not go out at all, as when it is in the workshop.</param>
/// <param name="From">Null for the usual, as with <paramref name="Until"/>.</param>
/// <param name="Note">Why, for people to read.</param>
internal sealed record VehicleDay(string Id, bool Out = false, ClockTime? From = null, ClockTime? Until = null, string? Note = null)
{
    /// <summary>Null if it is out, or has no hours left.</summary>
    public Vehicle? AppliedTo(Vehicle usual)
    {
        var vehicle = usual with { From = From ?? usual.From, Until = Until ?? usual.Until };
        return Out || vehicle.Until?.Seconds <= vehicle.From?.Seconds ? null : vehicle;
    }
}
