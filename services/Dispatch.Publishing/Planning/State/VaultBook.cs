using Dispatch.Api.Plans;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Planning.Decisions;
using NodaTime;

namespace Dispatch.Publishing.Planning.State;

/// <summary>
/// What Publishing must know to take a vault's next step, folded from its stream and nothing else. Finished days leave only their mark
/// on the history, so its size does not grow with the years.
/// </summary>
/// <param name="Id">The vault's id.</param>
internal sealed record VaultBook(string Id)
{
    // Crews' reports can rewrite a day's part in the history until the vault has closed on a day this much later.
    private const int DaysOpenToReports = 7;

    /// <summary>The history of the days before <see cref="Recent"/>.</summary>
    public History Settled { get; init; } = History.None;

    /// <summary>The days that reports may still correct, in order.</summary>
    public IReadOnlyList<PastDay> Recent { get; init; } = [];

    [System.Text.Json.Serialization.JsonIgnore]
    public History History => HistoryBefore(LocalDate.MaxIsoValue);

    /// <summary>The last day that the history holds.</summary>
    public LocalDate? HistoryUntil { get; init; }

    /// <summary>The days that are neither published nor cancelled, in order.</summary>
    public IReadOnlyList<DayState> Unfinished { get; init; } = [];

    /// <summary>The commitments whose secrets are still to be revealed.</summary>
    public IReadOnlyList<DrawCommitted> Sealed { get; init; } = [];

    /// <summary>The closures of streets that are neither lifted nor over.</summary>
    public IReadOnlyList<StreetClosed> Closures { get; init; } = [];

    /// <summary>Every closing up to this one has arrived.</summary>
    public int ClosingsInOrder { get; init; }

    /// <summary>Closings that overtook an earlier one.</summary>
    public IReadOnlyList<int> EarlyClosings { get; init; } = [];

    /// <summary>Stored with the rest, so that one query finds the vaults that are due.</summary>
    public long? DueUnixMilliseconds => Agenda.Of(this).Min(task => (Instant?)task.Due)?.ToUnixTimeMilliseconds();

    public DayState? Day(LocalDate date) => Unfinished.FirstOrDefault(day => day.Date == date);

    public History HistoryBefore(LocalDate date) =>
        Recent.Where(day => day.Date < date).Aggregate(Settled, (history, day) => history.After(Id, day.Routes));

    public IReadOnlyList<Position> ClosedStreetsOn(LocalDate date) =>
        [.. Closures.Where(each => each.From <= date && date <= each.Until).Select(each => new Position(each.Lat, each.Lon))];

    public bool HasHeard(int closing) => closing <= ClosingsInOrder || EarlyClosings.Contains(closing);

    public VaultBook After(object happened) => (happened is IDayEvent ofDay ? WithDay(ofDay) : this).Note(happened);

    private VaultBook Note(object happened) => happened switch
    {
        DayReceived received => Heard(received.Closing).WithoutDaysShutBy(received),
        DayTakenBack back => NotDriven(back.Date),
        LateClosingIgnored ignored => Heard(ignored.Closing),
        HistoryImported imported => imported.Days.Aggregate(this, (book, day) => book.Driven(day.Date, day.Routes).Settle(day.Date)),
        HistoryCorrected corrected =>
            this with { Recent = [.. Recent.Select(day => corrected.Days.FirstOrDefault(driven => driven.Date == day.Date) ?? day)] },
        RoutesPublished published => Driven(published.Date, published.Plan.Routes),
        DrawCommitted commitment => this with { Sealed = [.. Sealed, commitment] },
        DrawRevealed revealed => Settle(revealed.Date) with
        {
            Sealed = [.. Sealed.Where(commitment => commitment.Planning != revealed.Planning)],
            Closures = [.. Closures.Where(closure => closure.Until > revealed.Date)],
        },
        StreetClosed closed => this with { Closures = [.. Closures.Where(other => other.Closure != closed.Closure), closed] },
        ClosureLifted lifted => this with { Closures = [.. Closures.Where(other => other.Closure != lifted.Closure)] },
        _ => this,
    };

    private VaultBook WithDay(IDayEvent happened)
    {
        if (Day(happened.Date) is null && happened is not (DayReceived or DayTakenBack))
        {
            return this;
        }

        var days = Unfinished.Where(day => day.Date != happened.Date).Append(DayState.Fold(Day(happened.Date), happened));
        return this with { Unfinished = [.. days.Where(day => !day.IsFinished()).OrderBy(day => day.Date)] };
    }

    private VaultBook Driven(LocalDate date, IReadOnlyList<Route> routes) =>
        this with { Recent = [.. Recent, new(date, routes)], HistoryUntil = date };

    private VaultBook NotDriven(LocalDate date)
    {
        PastDay[] others = [.. Recent.Where(day => day.Date != date)];
        if (others.Length == Recent.Count)
        {
            return this;
        }

        // Settled days have lost their dates. All of them come before this one, and none must be imported again.
        LocalDate? lastSettled = Settled.Visits.Count > 0 ? date.PlusDays(-1) : null;
        return this with { Recent = others, HistoryUntil = others is [.., var last] ? last.Date : lastSettled };
    }

    // A reopened day holds up later ones only for as long as Intake has it open. A later close shuts it if it has no demands.
    private VaultBook WithoutDaysShutBy(DayReceived closing)
    {
        bool IsShut(DayState day) => day.Status == DayStatus.Open && day.Date < closing.Date && !(day.Date <= closing.Follows);
        return this with { Unfinished = [.. Unfinished.Where(day => !IsShut(day))] };
    }

    private VaultBook Settle(LocalDate over)
    {
        var first = over.PlusDays(-DaysOpenToReports);
        return this with { Settled = HistoryBefore(first), Recent = [.. Recent.Where(day => day.Date >= first)] };
    }

    private VaultBook Heard(int closing)
    {
        int[] known = [.. EarlyClosings, closing];
        int inOrder = ClosingsInOrder;
        while (known.Contains(inOrder + 1))
        {
            inOrder++;
        }

        return this with { ClosingsInOrder = inOrder, EarlyClosings = [.. known.Where(early => early > inOrder)] };
    }
}
