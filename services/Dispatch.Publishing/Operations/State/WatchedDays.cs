using Dispatch.Domain.Days;
using Dispatch.Platform.Http;
using Dispatch.Publishing.Planning.State;
using Marten;
using NodaTime;

namespace Dispatch.Publishing.Operations.State;

/// <summary>
/// The book's recent days as the reports now have them. The book itself takes them over only when a planning starts, so that a
/// lottery is checked against the very history that it was made for.
/// </summary>
internal sealed class WatchedDays(VaultBook book, IReadOnlyList<PublishedDay> days)
{
    public IReadOnlyList<PublishedDay> Days => days;

    public static async Task<WatchedDays> LoadAsync(VaultBook book, IQuerySession session, CancellationToken cancellation)
    {
        var states = await DayRecord.LoadManyAsync(session, book.Recent.Select(day => new DayPath(book.Id, day.Date)), cancellation);
        return new(book, [.. states.Select(PublishedDay.Of).OfType<PublishedDay>().OrderBy(day => day.Date)]);
    }

    public WatchedDays With(PublishedDay day) => new(book, [.. days.Select(other => other.Date == day.Date ? day : other)]);

    public History Before(LocalDate date) =>
        book.After(new HistoryCorrected([.. days.Where(day => day.Date < date).Select(day => day.Driven())], default)).HistoryBefore(date);

    /// <summary>Null if the book has them right.</summary>
    public HistoryCorrected? Correction()
    {
        var wrong = days.Where(day => book.Recent.Any(held => held.Date == day.Date && !JsonEquality.AreSame(held, day.Driven())))
            .ToList();
        return wrong.Count == 0 ? null : new([.. wrong.Select(day => day.Driven())], wrong.Max(day => day.State.Closed.Times.Closes));
    }
}
