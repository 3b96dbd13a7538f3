using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Reports.Driven;

/// <summary>
/// The rows that one day gives each report, so that a year's report reads no day's state. It is worked out once the day is over, and
/// again after any later event of that day.
/// </summary>
/// <param name="Id">The key of its day.</param>
/// <param name="LatestEvent">Its day's <see cref="LatestDayEvent"/> when it was worked out.</param>
/// <param name="ClosesUnixMilliseconds">Until then the day is withheld.</param>
/// <param name="IsClosed">False for a day that is open again, which has no rows and does not count.</param>
internal sealed record DayReport(
    string Id, Guid LatestEvent, int Edition, long ClosesUnixMilliseconds, bool IsClosed, string? Currency,
    IReadOnlyList<ServiceRow> Service, IReadOnlyList<CashRow> Cash, IReadOnlyList<FleetRow> Fleet, IReadOnlyList<RiskRow> Risk)
{
    /// <summary>Raise it when a row changes its shape or meaning, and every day is worked out again.</summary>
    public const int CurrentEdition = 1;

    public static DayReport Of(string key, Guid latestEvent, DayState state, Network network, IReadOnlyList<StreetPath> paths)
    {
        var outcomes = OrderOutcome.AllOf(state);
        var day = PublishedDay.Of(state);
        var rules = new PlanningDay(network, state.Date, [], History.None).With(paths);
        return new(
            key, latestEvent, CurrentEdition, state.Closed.Times.Closes.ToUnixTimeMilliseconds(),
            state.IsClosed(), network.Money.Currency,
            [.. outcomes.Select(outcome => ServiceRows.Of(state.Date, network, outcome))],
            [.. outcomes.SelectMany(outcome => CashRows.Of(state.Date, network, outcome))],
            day is null ? [] : [.. FleetRows.Of(day, rules)],
            day is null ? [] : [RiskRows.Of(day)]);
    }
}

/// <summary>Written with each of a day's events. A day that only release 1.0 has written has none.</summary>
/// <param name="Id">The key of its day.</param>
internal sealed record LatestDayEvent(string Id, Guid Event);

/// <summary>The references of a day's orders and emergencies, by which the day is found.</summary>
/// <param name="Id">The key of its day.</param>
internal sealed record DayReferences(string Id, IReadOnlyList<string> References)
{
    public static DayReferences Of(string key, DayState state)
    {
        var orders = state.Closed.Demands.Concat((state.Operations?.EmergencyPosts ?? []).Select(post => post.Order));
        return new(key, [.. orders.Select(order => order?.Reference).OfType<string>().Distinct()]);
    }
}
