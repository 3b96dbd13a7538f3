using Dispatch.Api.Operations;

namespace Dispatch.WebConsole;

/// <summary>What a branch reads of one day: a heading and a note for each visit, or why there is none.</summary>
internal static class VisitWords
{
    /// <param name="secondsNow">On the vault's clock, from that day's midnight.</param>
    public static IEnumerable<(string Heading, string Note)> Of(Words words, Arrival? arrival, long secondsNow) => arrival switch
    {
        { Visits: [_, ..] visits } => visits.Select(visit => Of(words, visit, secondsNow)),
        { DayCancelled: true } => [(words["The day was cancelled"], words["Call the dispatcher if it cannot wait for the next day."])],
        { Status: ArrivalStatus.NotVisited } =>
            [(words["No visit is planned"], words["Call the dispatcher if it cannot wait for the next day."])],
        _ => [(words["No time yet"], words["The window shows here once your visit is planned and published."])],
    };

    private static (string Heading, string Note) Of(Words words, SiteVisitView visit, long secondsNow)
    {
        string window = words["{0} to {1}", words.Time(visit.From), words.Time(visit.To)];
        return visit.Outcome switch
        {
            VisitOutcome.Served => (
                words["Served: {0}", window],
                words["Delivered {0}, collected {1}", words.Money(visit.Delivered), words.Money(visit.Collected)]),
            VisitOutcome.Failed => (
                words["Not served: {0}", window], words["The crew could not make this stop. Call the dispatcher if it cannot wait."]),
            VisitOutcome.Cancelled => (words["Cancelled: {0}", window], words["No cash will change hands at this visit."]),
            _ when secondsNow > visit.To.Seconds => (window, words["The window has passed, and the crew has not reported yet."]),
            _ => (window, words["The window is wide on purpose: the exact time is secret."]),
        };
    }
}
