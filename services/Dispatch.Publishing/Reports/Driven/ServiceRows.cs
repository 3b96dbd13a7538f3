using Dispatch.Api.Reports;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Operations.Decisions;
using NodaTime;

namespace Dispatch.Publishing.Reports.Driven;

internal static class ServiceRows
{
    private const int GraceSeconds = 60 * OperationsAgenda.OverdueMinutes;

    public static ServiceRow Of(LocalDate date, Network network, OrderOutcome outcome)
    {
        var (order, visit) = (outcome.Order, outcome.Visit);
        var row = new ServiceRow(date, order.Site, network.SiteOf(order.Site)?.Name, order.Reference, outcome.IsEmergency, outcome.Status)
        {
            Vehicle = visit?.Log.Plan.Vehicle,
            Planned = visit?.Log.DueAt(visit.Stop),
            Started = visit?.Report?.Time,
            Reason = outcome.Reason,
        };
        if (row is not { Status: OrderStatus.Served, Planned: { } planned, Started: { } started })
        {
            return row;
        }

        int seconds = SecondsOff(new(network.TimeZone, date), order, planned, started);
        return row with { OnTime = seconds == 0, MinutesLate = seconds == 0 ? null : Math.Sign(seconds) * ((Math.Abs(seconds) + 59) / 60) };
    }

    /// <returns>0 if it was on time, and less if it was early.</returns>
    private static int SecondsOff(DayClock clock, Demand order, ClockTime planned, ClockTime started)
    {
        int After(ClockTime time) => clock.Elapsed(started) - clock.Elapsed(time);
        if (order.From is { } from && After(from) < 0)
        {
            return After(from);
        }

        if (order.Until is { } until)
        {
            return Math.Max(0, After(until));
        }

        return After(planned) > GraceSeconds ? After(planned) : 0;
    }
}
