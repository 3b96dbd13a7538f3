using Dispatch.Api.Custody;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Custody.Decisions;

/// <summary>A trip's last handover: what is due back, what the crew says it handed in, and what the teller counted.</summary>
internal sealed class CrewToVault(CustodyDay day, VaultToCrew load, IReadOnlyList<CrewToBranch> doors)
{
    private readonly CrewReport? _return = load.Trip.Said(ReportKind.Return);
    private readonly ReturnCounted? _count = day.Log.CountOf(load.Trip.Plan.Key());

    /// <summary>By the crew's figures, then the branch's, and the order where neither has spoken.</summary>
    public decimal DueBack => load.Load + doors.Sum(door => Taken(door, asOrdered: true) - Given(door, asOrdered: true));

    private IEnumerable<CrewToBranch> Awaited => doors.Where(door => door.Visit.IsAwaited);

    private bool HasDeparture => load.Trip.Said(ReportKind.Departure) is not null;

    private bool HasUnreportedStops => doors.Any(door => door.Visit.Report is null && door.Visit.Ordered != Amounts.None);

    public IEnumerable<Difference> Differences()
    {
        if (_return is null && _count is null)
        {
            yield break;
        }

        var possible = PossibleReturns(asOrdered: true);
        if ((_return?.Returned ?? _count?.Counted) is { } back)
        {
            var statedAs = _return?.Returned is null ? Figure.Counted : Figure.Returned;
            bool addsUp = possible.Contains(back) || WaitsForReports(back);
            bool skippedStops = !addsUp && Awaited.Any() && PossibleReturns(asOrdered: false).Contains(back);
            foreach (var door in skippedStops ? Awaited : [])
            {
                yield return door.Missed();
            }

            var seals = statedAs == Figure.Returned ? _return!.Seals : _count!.Seals;
            yield return WithSeals(Of(Figure.DueBack, addsUp || skippedStops ? back : DueBack, statedAs, back), seals);
        }

        if (_return?.Returned is { } returned && _count is { Counted: var counted })
        {
            // The crew went by its own figure for a stop, and the count bears the branch out. That stop has its case.
            bool isDisputedFurtherUp = possible.Contains(returned) && possible.Contains(counted);
            yield return WithSeals(Of(Figure.Returned, isDisputedFurtherUp ? counted : returned, Figure.Counted, counted), _count.Seals);
        }
    }

    private static decimal Given(CrewToBranch door, bool asOrdered) =>
        door.Visit.Report?.Delivered ?? door.Visit.Receipt?.Received ?? (asOrdered && door.Visit.IsAwaited ? door.DueDelivery : 0);

    private static decimal Taken(CrewToBranch door, bool asOrdered) =>
        door.Visit.Report?.Collected ?? door.Visit.Receipt?.HandedOver
            ?? (asOrdered && door.Visit.IsAwaited ? door.Visit.Ordered.Collect : 0);

    /// <summary>Whether a report that may still be on a phone with no signal could account for what came back.</summary>
    private bool WaitsForReports(decimal back)
    {
        if (day.Log.IsOverdue(load.Trip.Plan.Key()))
        {
            return false;
        }

        // A phone sends in order, so what it has not sent between the departure and the return it does not have.
        bool hasSaidAll = HasDeparture && _return is not null && _count is not null;
        bool mayHaveLoadedLess = !HasDeparture && doors.Any(door => door.Visit.IsServed && Shortfall(door) == DueBack - back);
        return (HasUnreportedStops && !hasSaidAll) || (mayHaveLoadedLess && back < DueBack);

        static decimal Shortfall(CrewToBranch door) => door.DueDelivery - Given(door, asOrdered: true);
    }

    /// <param name="asOrdered">Whether the stops that nobody has reported were made.</param>
    private Sums PossibleReturns(bool asOrdered)
    {
        var sums = new Sums(load.PossibleLoads);
        foreach (var door in doors)
        {
            // While the crew is silent, the order stands in for its side of a dispute with the branch.
            var (report, receipt) = (door.Visit.Report, door.Visit.Receipt);
            bool isBranchAlone = report is null && receipt is not null;
            sums.AddOneOf(-Given(door, asOrdered), isBranchAlone ? -door.DueDelivery : -receipt?.Received);
            sums.AddOneOf(Taken(door, asOrdered), isBranchAlone ? door.Visit.Ordered.Collect : receipt?.HandedOver);
        }

        return sums;
    }

    private Difference WithSeals(Difference difference, IReadOnlyList<string>? codes)
    {
        var read = day.Seals.Read(codes);
        if (read.Count == 0 || HasUnreportedStops)
        {
            return difference;
        }

        var reports = doors.Select(door => door.Visit.Report).OfType<CrewReport>().ToList();
        var onBoard = day.OnBoard(load.Trip);
        var collected = day.Seals.Read(reports.SelectMany(report => report.CollectedSeals ?? []));
        var shownAtDoors = day.Seals.Read(reports.SelectMany(report => report.Seals ?? []));
        var supplied = reports.Where(report => report.Delivered > 0).Select(report => report.Site).ToHashSet();
        var undelivered = onBoard.Except(load.LeftBehind).Except(shownAtDoors)
            .Where(seal => day.Seals.SiteOf(seal) is { } site && !supplied.Contains(site));

        // A seal can be strange only if every bag that the van took on is known.
        bool knowsAllBags = onBoard.Count > 0 && reports.All(report => report.Collected is null or 0 || report.CollectedSeals is [_, ..]);
        var strange = knowsAllBags ? read.Except(onBoard).Except(collected) : [];
        return difference.WithSeals(undelivered.Union(collected).Except(read), strange, day.Seals);
    }

    private Difference Of(Figure expectedAs, decimal expected, Figure statedAs, decimal stated) =>
        new(DiscrepancyKind.Return, expectedAs, expected, statedAs, stated)
        {
            Vehicle = load.Trip.Plan.Vehicle,
            Trip = load.Trip.Plan.Number,
        };
}
