namespace Dispatch.Methods.Days;

/// <param name="Load">The most on board on any leg, in the unit of <see cref="SiteCall"/>.</param>
/// <param name="ShiftSeconds">The longest time from departure to return.</param>
internal readonly record struct VanLimits(long Load, int ShiftSeconds = Dispatch.Domain.Scheduling.Itinerary.NoLimit);
