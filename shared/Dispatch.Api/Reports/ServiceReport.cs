using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Api.Reports;

/// <summary>What became of an order on its day.</summary>
internal enum OrderStatus
{
    /// <summary>The day is not over, and the visit is unreported or withheld from the caller. No report has this one.</summary>
    Pending,
    Served,

    /// <summary>The crew came, or tried to, and could not serve it.</summary>
    Failed,

    /// <summary>No van was sent, or its van went out of service.</summary>
    Unserved,
    Cancelled,

    /// <summary>It was on a van's route, and neither the crew nor the site has said what happened.</summary>
    Unreported,
}

/// <param name="Days">How many days it covers.</param>
internal sealed record ServiceReport(int Days, ServiceTotals Totals, IReadOnlyList<ServiceRow> Rows);

/// <param name="Served">On time, late, early, or confirmed by the site alone and so with no time.</param>
internal sealed record ServiceTotals(
    int Orders, int Served, int OnTime, int Late, int Early, int Failed, int Unserved, int Cancelled, int Unreported)
{
    public static ServiceTotals Of(IReadOnlyCollection<ServiceRow> rows)
    {
        int Count(OrderStatus status) => rows.Count(row => row.Status == status);
        return new(
            rows.Count, Count(OrderStatus.Served), rows.Count(row => row.OnTime == true), rows.Count(row => row.MinutesLate > 0),
            rows.Count(row => row.MinutesLate < 0), Count(OrderStatus.Failed), Count(OrderStatus.Unserved), Count(OrderStatus.Cancelled),
            Count(OrderStatus.Unreported));
    }
}

/// <summary>One order, or one emergency.</summary>
internal sealed record ServiceRow(LocalDate Date, string Site, string? Name, string? Reference, bool Emergency, OrderStatus Status)
{
    public string? Vehicle { get; init; }

    public ClockTime? Planned { get; init; }

    /// <summary>When service started, by the crew's report.</summary>
    public ClockTime? Started { get; init; }

    /// <summary>Within its appointment or, with none, at most 20 minutes after its planned time. Null with no time of service.</summary>
    public bool? OnTime { get; init; }

    /// <summary>After the appointment's end or the planned time; below 0 before the appointment's start. Null if it was on time.</summary>
    public int? MinutesLate { get; init; }

    /// <summary>Why it failed, or was not served.</summary>
    public string? Reason { get; init; }
}
