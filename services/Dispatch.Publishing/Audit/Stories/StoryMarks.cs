using Dispatch.Api.Audit;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Audit.Stories;

/// <summary>What only the end of a day shows of its earlier events: which were superseded, and which came to nothing.</summary>
/// <param name="entries">Each row, with its event if that is Publishing's and could be read.</param>
/// <param name="day">After the last of them.</param>
internal sealed class StoryMarks(IReadOnlyList<(StoryRow Row, object? Happened)> entries, DayState? day)
{
    private readonly List<object> _events = [.. entries.Select(entry => entry.Happened).OfType<object>()];

    public static CrewReport? ReportOf(object? happened) => happened switch
    {
        CrewReported reported => reported.Report,
        ReportCorrected corrected => corrected.Report,
        _ => null,
    };

    public List<StoryDraw> Draws() =>
    [
        .. _events.OfType<DrawCommitted>().Select(committed => new StoryDraw(
            committed.Commitment,
            _events.OfType<PlanDrawn>().FirstOrDefault(drawn => drawn.Planning == committed.Planning)?.Version,
            IsAbandoned(committed),
            _events.OfType<DrawRevealed>().FirstOrDefault(revealed => revealed.Planning == committed.Planning)?.Secret)),
    ];

    public List<StoryRow> Rows()
    {
        var rows = new List<StoryRow>();
        var laterSubjects = new HashSet<string>();
        bool isReopenedLater = false;
        foreach (var (row, happened) in entries.Reverse())
        {
            var marks = row.Marks.ToList();
            bool isReplaced = SubjectOf(row) is { } subject && !laterSubjects.Add(subject);
            if (isReplaced || IsOverruled(happened) || IsCorrected(happened))
            {
                marks.Add(StoryMark.Superseded);
            }

            isReopenedLater |= happened is DayTakenBack;
            if (IsAbandoned(happened) || (isReopenedLater && EndsWithItsPlan(happened)))
            {
                marks.Add(StoryMark.Abandoned);
            }

            rows.Add(row with { Marks = marks });
        }

        rows.Reverse();
        return rows;
    }

    // Of the rows with one subject, the last stands.
    private static string? SubjectOf(StoryRow row) => row.Kind switch
    {
        _ when row.Marks.Count > 0 => null,
        "demand-posted" or "demand-corrected" or "demand-revalued" or "demand-withdrawn" => $"demand {row.Site}",
        "cash-counted" or "rules-broken" or "crew-assigned" => $"{row.Kind} {row.Trip} {row.Vehicle}",
        "day-closed" or "day-received" or "leftovers-offered" or "leftovers-received" or "late-report-flagged" => row.Kind,
        _ => null,
    };

    private static bool EndsWithItsPlan(object? happened) => happened
        is PlanApproved or RoutesPublished or ChangeProposed or ChangePublished or EmergencyPosted or IncidentReported or VanAdded
        or VanBackInService or CrewAssigned or RestCancelled;

    // The report that stands need not be the last to arrive.
    private bool IsOverruled(object? happened) =>
        happened is TripEvent ofTrip && ReportOf(happened) is { } report
        && day?.Operations?.Find(ofTrip.Vehicle, ofTrip.Trip)?.Said(report.Kind, report.Site) is { } standing
        && !standing.Repeats(report);

    private bool IsCorrected(object? happened) =>
        happened is EmergencyPosted emergency && _events.OfType<EmergencyPosted>().Any(later => later.Replaces == emergency.Consignment);

    private bool IsAbandoned(object? happened) => happened switch
    {
        DrawCommitted committed => IsAbandoned(committed.Planning),
        PlanningStarted started => IsAbandoned(started.Planning),
        PlanDrawn drawn => IsAbandoned(drawn.Planning),
        DrawRevealed revealed => IsAbandoned(revealed.Planning),
        ChangeProposed change => _events.OfType<ChangeDropped>().Any(dropped => dropped.Version == change.Version),
        ReopeningRequested request => _events.OfType<ReopeningDropped>().Any(dropped => dropped.Version == request.Version),
        _ => false,
    };

    private bool IsAbandoned(Guid planning) => day is not null && day.Commitment?.Planning != planning;
}
