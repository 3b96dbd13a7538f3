using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Domain.Networks;

/// <summary>From this time of day until the next step, driving takes <paramref name="Factor"/> times the matrix's seconds.</summary>
internal sealed record TrafficStep(ClockTime From, double Factor)
{
    public const double LeastFactor = 0.2;
    public const double MostFactor = 10;

    /// <summary>Null for every day. Of two steps from the same time, one that names the day wins.</summary>
    public IReadOnlyList<IsoDayOfWeek>? Weekdays { get; init; }
}
