using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Domain;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Publishing.Audit.Stories;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Audit;

/// <summary>What <c>audit replay</c> prints: a line for each event, its lists below it, and at the end where each day stands.</summary>
internal sealed class ReplayText
{
    private readonly SortedDictionary<LocalDate, DayState> _days = [];

    /// <param name="now">Decides what is still withheld.</param>
    public string Tell(ChainedEvent stored, Instant now)
    {
        string header = $"{stored.At}  {$"{stored.Service} {stored.Version}",-16} {stored.Type,-18} {stored.Actor,-22} ";
        try
        {
            object? happened = PublishingEvents.Schema.Open(stored);
            if (happened is IDayEvent ofDay)
            {
                _days[ofDay.Date] = DayState.Fold(_days.GetValueOrDefault(ofDay.Date), ofDay);
            }

            if (stored.ShownAt(now).Payload is not { } payload)
            {
                return header + $"withheld until {stored.WithheldUntil}";
            }

            var lists = ListsOf(happened).Select(line => $"    {OnOneLine(line)}");
            return string.Join('\n', lists.Prepend(header + Summary(payload)));
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // An event that was tampered with can break the fold in any way, and must not hide those after it.
            return header + "unreadable: run 'dispatch audit verify'";
        }
    }

    public IEnumerable<string> Ending() => _days.Values.Select(day =>
        $"{day.Date:uuuu-MM-dd}: {DomainJson.NameOf(day.Status)}, {Plural.Of(day.Closed.Demands.Count, "order")}"
        + (day.Version > 0 ? $", version {day.Version}" : ""));

    // An event's own line gives only the lengths of its lists.
    private static IEnumerable<string> ListsOf(object? happened) => happened switch
    {
        RoutesPublished published => published.Plan.Routes.Select(Describe),
        ChangeProposed change =>
        [
            .. change.Changed.Select(trip => Describe(trip.ToRoute())),
            .. change.Plan.Unserved.Select(left => $"{left.Site} is unserved"),
        ],
        RulesBroken broken => broken.Breaches.Select(Describe),
        LateReportFlagged flagged => flagged.Breaches.Select(Describe),
        LeftoversOffered offered => offered.Demands.Select(demand => $"{demand.Site} is left over, at priority {demand.Priority}"),
        CrewAssigned crew => crew.Members,
        _ => StoryMarks.ReportOf(happened)?.Seals?.Select(seal => $"seal {seal}") ?? [],
    };

    private static string Describe(Route route)
    {
        string van = route.Trip is { } trip ? $"{route.Vehicle}, trip {trip}" : route.Vehicle;
        string stops = string.Join(", ", route.Stops.Select(stop => $"{stop.Site} {stop.Start}"));
        return route.Stops.Count == 0 ? $"{van}: no stops" : $"{van}: out {route.Depart}, {stops}, back {route.Return}";
    }

    private static string Describe(Waiver breach) =>
        $"{breach.Vehicle} breaks {DomainJson.NameOf(breach.Rule)} from {breach.From} to {breach.To}";

    private static string Summary(JsonProperty field) =>
        field.Value.ValueKind == JsonValueKind.Object ? $"{field.Name}=({Summary(field.Value)})" : $"{field.Name}={Summary(field.Value)}";

    private static string Summary(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            var fields = value.EnumerateObject().Where(field => field.Name is not ("withheldUntil" or "hours" or "times"));
            return string.Join(' ', fields.OrderBy(field => field.Name != "date").Select(Summary));
        }

        if (value.ValueKind == JsonValueKind.Array)
        {
            return $"[{value.GetArrayLength()}]";
        }

        return OnOneLine(ShortHash.Of(value.ToString()));
    }

    // Control characters in users' text must not forge a line.
    private static string OnOneLine(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
