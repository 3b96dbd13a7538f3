using Dispatch.Api.Plans;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Planning.Decisions;

/// <summary>What Publishing does unasked. When several are due, the first in this list goes first.</summary>
internal enum DueStep
{
    Cancel,
    AbandonStalePlan,
    DrawFromLatestRound,
    StartPlanning,
    AlertNotPublished,
    Reveal,
}

/// <param name="Planning">For a reveal, whose secret.</param>
internal sealed record AgendaItem(DueStep DueStep, LocalDate Date, Instant Due, Guid Planning = default);

/// <summary>Every deadline of a vault, as a function of its state. No timer holds one, so none is lost in a restart.</summary>
internal static class Agenda
{
    public const string NotPublished = "not-published";
    private const int AttemptsBeforeSettlingForLess = 3;

    private static readonly Instant AtOnce = Instant.FromUtc(1, 1, 1, 0, 0);

    public static IEnumerable<AgendaItem> Due(VaultBook book, Instant now) =>
        Of(book).Where(item => item.Due <= now).OrderBy(item => item.DueStep);

    public static IEnumerable<AgendaItem> Of(VaultBook book) =>
    [
        .. book.Unfinished.SelectMany(day => OfDay(day, IsNext(book, day))),
        .. book.Sealed.Select(commitment => new AgendaItem(DueStep.Reveal, commitment.Date, commitment.RevealAt, commitment.Planning)),
    ];

    /// <summary>When the attempt's latest round is drawn from, if it has not settled.</summary>
    public static Instant DrawDeadline(DayTimes times, PlanningStarted attempt)
    {
        // A planning that began after the deadline is given its time: its departures were moved to allow for that.
        var deadline = attempt.StartedAt < times.FirstRelease ? times.FirstRelease : attempt.OverdueAt;
        return attempt.Attempt >= AttemptsBeforeSettlingForLess ? Instant.Min(deadline, attempt.OverdueAt) : deadline;
    }

    // A closing that has not arrived may be of an earlier day, whose routes this one must avoid.
    private static bool IsNext(VaultBook book, DayState day) =>
        day.Date == book.Unfinished[0].Date && day.Closed.Closing <= book.ClosingsInOrder;

    private static IEnumerable<AgendaItem> OfDay(DayState day, bool isNext)
    {
        var times = day.Closed.Times;
        yield return new(DueStep.Cancel, day.Date, times.Closes);

        if (day.Alerts.All(alert => alert.Kind != NotPublished) && (day.Status != DayStatus.Planning || day.Attempt!.Attempt > 1))
        {
            yield return new(DueStep.AlertNotPublished, day.Date, day.Status == DayStatus.Failed ? AtOnce : times.FirstRelease);
        }

        switch (day)
        {
            case { Status: DayStatus.Waiting } when isNext:
                yield return new(DueStep.StartPlanning, day.Date, AtOnce);
                break;
            case { Status: DayStatus.Planning, Attempt: { } attempt }:
                yield return new(DueStep.StartPlanning, day.Date, attempt.OverdueAt);
                yield return new(DueStep.DrawFromLatestRound, day.Date, DrawDeadline(times, attempt));
                break;
            case { Status: DayStatus.AwaitingApproval, Drawn.FirstDeparture: { } departure }:
                yield return new(DueStep.AbandonStalePlan, day.Date, departure);
                break;
        }
    }
}
