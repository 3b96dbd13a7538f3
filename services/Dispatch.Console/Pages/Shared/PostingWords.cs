using Dispatch.Api.Demands;
using Dispatch.Domain;

namespace Dispatch.WebConsole;

/// <summary>How a site's demand and its leftovers are told, to the site and to the dispatcher alike.</summary>
internal static class PostingWords
{
    public static string Amounts(this Words words, Demand? demand) =>
        demand is null ? words["No order"] : words.Amounts(demand.Deliver, demand.Collect);

    public static string Amounts(this Words words, decimal deliver, decimal collect) =>
        words["Deliver {0}, collect {1}", words.Money(deliver), words.Money(collect)];

    /// <summary>Why a day will not be planned unless someone acts; null if it will be, or has nothing to plan.</summary>
    public static string? IntakeNote(this Words words, Postings postings) => postings switch
    {
        { Status: IntakeStatus.Shut } => words["This day was skipped when a later day was closed. To use it, reopen the later day."],
        { Status: IntakeStatus.Reopened } => words["This day is open again, and stays so until a dispatcher closes it."],
        { Status: IntakeStatus.PastCutOff, ClosesAtCutOff: false } =>
            words["The cut-off passed with nothing posted, so the day was not closed. Close it to plan it, or to raise an emergency."],
        { Status: IntakeStatus.Open, ClosesAtCutOff: false, CarriedOver: [_, ..] } =>
            words["This day has only leftovers. They move to a later day, unless someone posts an order or you close this day."],
        _ => null,
    };

    /// <summary>What earlier days left undone, and a post would replace; null if there is nothing.</summary>
    public static string? LeftUndone(this Words words, IEnumerable<LeftoverView> leftovers)
    {
        string[] told =
        [
            .. leftovers.Where(left => left.End is LeftoverEnd.Carried or LeftoverEnd.Replaced)
                .Select(left => words["Left from {0}: {1}.", words.ShortDate(left.From), words.Amounts(left.Deliver, left.Collect)]),
        ];
        return told.Length > 0 ? string.Join(' ', told) : null;
    }
}
