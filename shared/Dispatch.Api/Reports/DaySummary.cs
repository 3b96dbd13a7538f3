using NodaTime;

namespace Dispatch.Api;

internal sealed record DaySummary(
    LocalDate Date, DayStatus Status, int Demands, long? Metres, long? ShortestMetres, double? LossIfKnown, double? WorstCaseLoss,
    double? LossFloor);
