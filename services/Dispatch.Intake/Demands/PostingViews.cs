using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Intake.Closing;
using NodaTime;

namespace Dispatch.Intake.Demands;

internal static class PostingViews
{
    public static Postings OfDay(DemandSheet sheet, UsualDemands usual, LatestClosing? latest, Instant now)
    {
        var calendar = sheet.Calendar;
        var entries = sheet.Entries();
        var editors = entries.ToDictionary(entry => entry.Site, entry => entry.Editors);

        // Nobody is at a cash machine to post for it.
        var due = sheet.Network.Sites.Where(site => site.Kind != SiteKind.Atm && site.Hours.On(sheet.Date).Count > 0)
            .Select(site => site.Id);
        var status = ClosingRules.StatusOf(calendar, sheet.Date, latest, now);
        Reason[] ofMap = calendar.Map.Pending is not null && !calendar.IsClosed(sheet.Date) ? [WhySetUpFlagged.StillMeasuring()] : [];
        return new(
            calendar.CutOffOf(sheet.Date),
            Closed: status is not (IntakeStatus.Open or IntakeStatus.Reopened),
            Posted: SitesEditedBy(DemandSlip.IsPerson),
            Missing: [.. due.Except(SitesEditedBy(_ => true)).Except(sheet.Proposals.Machines)],
            Standing: SitesEditedBy(editor => editor == DemandSlip.ByStanding),
            CarriedOver: SitesEditedBy(editor => editor == DemandSlip.ByCarryOver))
        {
            Status = status,
            ClosesAtCutOff = calendar.ClosesAtCutOff(sheet.Date),
            LastClosed = calendar.LastClosed,
            Shuts = ClosingRules.DaysShutBy(calendar, sheet.Date, now),
            Sources = entries.Where(entry => entry.Demand is not null).ToDictionary(entry => entry.Site, entry => entry.Source),
            Leftovers = [.. entries.SelectMany(entry => LeftoversOf(sheet, entry))],
            Warnings = [.. ofMap, .. entries.SelectMany(new DemandWarnings(sheet, usual).Of)],
        };

        string[] SitesEditedBy(Func<string, bool> counts) =>
            [.. sheet.Network.Sites.Select(site => site.Id).Where(site => editors.GetValueOrDefault(site, []).Any(counts))];
    }

    public static SitePosting OfSite(DemandSheet sheet, UsualDemands usual, string site)
    {
        var entry = sheet.EntryOf(site);
        return new(
            sheet.Date, site, entry.Source, entry.Demand, entry.Version(), [.. LeftoversOf(sheet, entry)],
            [.. new DemandWarnings(sheet, usual).Of(entry)]);
    }

    private static IEnumerable<LeftoverView> LeftoversOf(DemandSheet sheet, DemandSheetEntry entry) => sheet.Settled(entry.Site)
        .Concat(entry.SettledLeftovers)
        .Select(left => new LeftoverView(left.From, left.Site, left.Deliver, left.Collect, left.End));
}
