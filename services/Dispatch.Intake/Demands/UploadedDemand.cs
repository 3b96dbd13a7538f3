using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using NodaTime;

namespace Dispatch.Intake.Demands;

/// <summary>One row of a file of demands, with what it would replace on its day's sheet.</summary>
internal sealed record UploadedDemand(
    LocalDate Date, DemandSheetEntry Before, DemandSheetEntry After, Decision Post, IReadOnlyList<Reason> Warnings)
{
    public static IEnumerable<UploadedDemand> Against(
        DemandSheet sheet, UsualDemands usual, IEnumerable<Demand> demands, string by, Instant now)
    {
        var warnings = new DemandWarnings(sheet, usual);
        foreach (var demand in demands)
        {
            var before = sheet.EntryOf(demand.Site);
            var post = DemandRules.Post(sheet.Calendar, before.Slip.Demand, sheet.Date, demand, by, now);
            var after = sheet.EntryOf(post.Events.Aggregate(before.Slip, (slip, happened) => slip.After(happened)));
            yield return new(sheet.Date, before, after, post, [.. warnings.Of(after)]);
        }
    }

    /// <summary>All or nothing. A file that changes nothing is a retry, and no conflict, whatever version it names.</summary>
    public static Decision Decide(IReadOnlyList<UploadedDemand> rows, Precondition seen)
    {
        if (rows.FirstOrDefault(row => row.Post.Refusal is not null) is { } refused)
        {
            return refused.Post;
        }

        object[] events = [.. rows.SelectMany(row => row.Post.Events)];
        return events.Length == 0 || seen.HoldsFor(VersionOf(rows), exists: true)
            ? Decision.Record(events)
            : Refusal.Outdated(WhyOutdated.Upload());
    }

    /// <summary>A row is new only if its site had no demand at all: not a standing one, nor a leftover.</summary>
    public static ImportReport Counted(ImportReport report, IReadOnlyList<UploadedDemand> rows)
    {
        var changed = rows.Where(row => row.Before.Demand is not null && row.Before.Demand != row.After.Demand).ToList();
        int added = rows.Count(row => row.Before.Demand is null);
        return report with
        {
            Added = added,
            Changed = changed.Count,
            Unchanged = rows.Count - added - changed.Count,
            Version = VersionOf(rows),
            Replaced = [.. changed.Select(row => new ReplacedDemand(row.Date, row.Before.Source, row.Before.Demand!))],
            Flags = [.. rows.SelectMany(row => row.Warnings)],
        };
    }

    private static string VersionOf(IReadOnlyList<UploadedDemand> rows) =>
        Precondition.VersionOf(rows.Select(row => row.Before.Version()));
}
