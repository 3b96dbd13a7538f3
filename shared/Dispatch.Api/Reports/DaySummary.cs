using Dispatch.Api.Plans;
using NodaTime;

namespace Dispatch.Api.Reports;

/// <param name="AmbushLoss">Null for a day that release 1.0 planned, which has only the link robber's figures.</param>
internal sealed record DaySummary(
    LocalDate Date, DayStatus Status, int Demands, long? Metres, long? ShortestMetres, double? LossIfKnown, double? WorstCaseLoss,
    double? LossFloor, double? AmbushLoss = null, double? AmbushLossIfKnown = null, double? AmbushFloor = null);
