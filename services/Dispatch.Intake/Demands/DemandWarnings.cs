using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Domain.Reasons;
using Dispatch.Intake.Networks;

namespace Dispatch.Intake.Demands;

/// <summary>What deserves a second look on a day's sheet. Nothing here refuses a demand.</summary>
internal sealed class DemandWarnings(DemandSheet sheet, UsualDemands usual)
{
    private const int FarAboveTimes = 5;

    private readonly decimal? _largestCashLimit = sheet.Network.Vehicles.Max(van => (decimal?)van.CashLimit);
    private readonly ILookup<string, LeftoverSettled> _recalled = sheet.Recalled().ToLookup(end => end.Site);

    public IEnumerable<Reason> Of(DemandSheetEntry entry) =>
        entry.Demand is { } demand ? OfDemand(demand).Concat(OfLeftovers(entry)) : OfLeftovers(entry);

    private IEnumerable<Reason> OfDemand(Demand demand)
    {
        if (!sheet.Calendar.IsWorkingDay(sheet.Date))
        {
            yield return WhyFlagged.VaultShut(demand.Site, sheet.Date);
        }
        else if (sheet.Network.SiteOf(demand.Site) is { } site && !NetworkWarnings.StartTimes(sheet.Network.Vault, site, sheet.Date).Any())
        {
            yield return WhyFlagged.SiteShut(demand.Site, sheet.Date);
        }

        foreach (string currency in sheet.Network.Money.Unrated(demand))
        {
            yield return WhyFlagged.NoRate(demand.Site, currency);
        }

        decimal amount = UsualDemands.AmountOf(demand);
        if (amount > _largestCashLimit)
        {
            yield return WhyFlagged.AboveEveryLimit(demand.Site);
        }

        if (usual.Of(demand.Site, sheet.Date) is { } median && amount >= FarAboveTimes * median)
        {
            yield return WhyFlagged.FarAboveUsual(demand.Site, int.CreateSaturating(amount / median));
        }
    }

    private IEnumerable<Reason> OfLeftovers(DemandSheetEntry entry)
    {
        foreach (var left in sheet.Settled(entry.Site).Concat(entry.SettledLeftovers))
        {
            if (left.End == LeftoverEnd.SiteRemoved)
            {
                yield return WhyFlagged.LeftoverOfRemovedSite(left.Site, left.From);
            }
            else if (left.End == LeftoverEnd.Replaced && (entry.Demand?.Deliver < left.Deliver || entry.Demand?.Collect < left.Collect))
            {
                yield return WhyFlagged.LeftoverReplaced(left.Site, left.From);
            }
        }

        foreach (var left in entry.Demand is null ? [] : _recalled[entry.Site])
        {
            yield return WhyFlagged.LeftoverRecalled(left.Site, left.From);
        }
    }
}
