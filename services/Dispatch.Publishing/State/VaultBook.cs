using Dispatch.Domain;
using NodaTime;

namespace Dispatch.Publishing;

/// <summary>
/// What Publishing must know to take a vault's next step, folded from its stream and nothing else. Finished days leave only their mark
/// on the history, so its size does not grow with the years.
/// </summary>
/// <param name="Id">The vault's id.</param>
internal sealed record VaultBook(string Id)
{
    public History History { get; init; } = History.None;

    /// <summary>The last day that the history holds.</summary>
    public LocalDate? HistoryUntil { get; init; }

    /// <summary>The days that are neither published nor cancelled, in order.</summary>
    public IReadOnlyList<DayState> Unfinished { get; init; } = [];

    /// <summary>The commitments whose secrets are still to be revealed.</summary>
    public IReadOnlyList<DrawCommitted> Sealed { get; init; } = [];

    /// <summary>Every closing up to this one has arrived.</summary>
    public int ClosingsInOrder { get; init; }

    /// <summary>Closings that overtook an earlier one.</summary>
    public IReadOnlyList<int> EarlyClosings { get; init; } = [];

    /// <summary>Stored with the rest, so that one query finds the vaults that are due.</summary>
    public long? DueUnixMilliseconds => Agenda.Of(this).Min(task => (Instant?)task.Due)?.ToUnixTimeMilliseconds();

    public DayState? Day(LocalDate date) => Unfinished.FirstOrDefault(day => day.Date == date);

    public bool HasHeard(int closing) => closing <= ClosingsInOrder || EarlyClosings.Contains(closing);

    public VaultBook After(object happened) => (happened is IDayEvent ofDay ? WithDay(ofDay) : this).Note(happened);

    private VaultBook Note(object happened) => happened switch
    {
        DayReceived received => Heard(received.Closing),
        LateClosingIgnored ignored => Heard(ignored.Closing),
        HistoryImported imported => imported.Days.Aggregate(this, (book, day) => book.Driven(day.Date, day.Routes)),
        RoutesPublished published => Driven(published.Date, published.Plan.Routes),
        DrawCommitted commitment => this with { Sealed = [.. Sealed, commitment] },
        DrawRevealed revealed => this with { Sealed = [.. Sealed.Where(commitment => commitment.Planning != revealed.Planning)] },
        _ => this,
    };

    private VaultBook WithDay(IDayEvent happened)
    {
        if (Day(happened.Date) is null && happened is not DayReceived)
        {
            return this;
        }

        var days = Unfinished.Where(day => day.Date != happened.Date).Append(DayState.Fold(Day(happened.Date), happened));
        return this with { Unfinished = [.. days.Where(day => !day.IsFinished()).OrderBy(day => day.Date)] };
    }

    private VaultBook Driven(LocalDate date, IReadOnlyList<Route> routes) =>
        this with { History = History.After(Id, routes), HistoryUntil = date };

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
