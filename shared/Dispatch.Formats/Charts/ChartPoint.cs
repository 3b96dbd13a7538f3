namespace Dispatch.Formats.Charts;

/// <param name="Note">Shown when the pointer rests on the point, in place of its coordinates.</param>
internal sealed record ChartPoint(double X, double Y, string? Note = null);
