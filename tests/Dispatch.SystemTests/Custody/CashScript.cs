using Dispatch.Api.Custody;
using Dispatch.Domain.Duties;

namespace Dispatch.SystemTests;

/// <summary>What one party does wrong, at one stop of a day.</summary>
internal enum Misdeed
{
    None,
    SiteIsShut,
    TellerPacksShort,
    TellerKeepsCashFromBag,
    TellerMistypesPacking,
    TellerLeavesBagBehind,
    TellerKeepsReturnedCash,
    TellerMiscountsAndCorrects,
    CrewLowersLoadAndDelivery,
    CrewKeepsPartOfDelivery,
    CrewDeliversShort,
    CrewKeepsPartOfCollection,
    CrewMissesCollection,
    CrewKeepsReturnAndCorrects,
    CrewMistypesDelivery,
    CrewShowsStrangeSeal,
    BranchDeniesPartOfDelivery,
    BranchOverstatesHandover,
    BranchMistypesAndCorrects,
}

/// <summary>Whose words reach Dispatch late or never. There is one for each day of a week.</summary>
internal enum Lag
{
    Nobody,
    CrewsOffline,
    CrewsLastFirst,
    BranchesLate,
    TellerCountsLate,
    OtherBranchesSilent,
    EverythingTwice,
}

/// <summary>One thing that a party says, named by its first figure.</summary>
internal sealed record CashLine(Figure Figure, string Van, int Trip, string Site, decimal Amount)
{
    public decimal Taken { get; init; }

    public string[] Seals { get; init; } = [];

    public decimal[] Bags { get; init; } = [];

    public bool Failed { get; init; }

    public bool IsCrews => Figure is Figure.Loaded or Figure.Delivered or Figure.Returned;
}

/// <summary>All that is said on a day with one misdeed, by where the cash really goes, and the case that it must open.</summary>
internal sealed class CashScript
{
    private const decimal SmallBag = 25_000;

    private readonly List<CashLine> _lines = [];
    private readonly Misdeed _misdeed;
    private readonly string _site;
    private readonly decimal _loss;

    public CashScript(Trip[] trips, Misdeed misdeed, Random random)
    {
        var trip = trips[random.Next(trips.Length)];
        _misdeed = misdeed;
        _site = trip.Stops[random.Next(trip.Stops.Count)].Site;
        _loss = misdeed switch
        {
            Misdeed.TellerLeavesBagBehind => SmallBag,
            Misdeed.CrewMissesCollection => trip.StopAt(_site).Collect(),
            Misdeed.CrewShowsStrangeSeal => 0,
            _ => 50 * random.Next(1, 200),
        };
        Expected = KindOf(misdeed) is { } kind
            ? [CashDay.Describe(kind, kind is DiscrepancyKind.Loading or DiscrepancyKind.Return ? trip.Vehicle : _site, _loss)]
            : [];
        Array.ForEach(trips, Drive);
    }

    public string[] Expected { get; private set; }

    public IEnumerable<CashLine> AsHeard(Lag lag)
    {
        // Heard of at the door first, this loss stays with the delivery.
        if (_misdeed == Misdeed.CrewLowersLoadAndDelivery && lag is Lag.CrewsOffline or Lag.CrewsLastFirst)
        {
            Expected = [CashDay.Describe(DiscrepancyKind.Delivery, _site, _loss)];
        }

        // The count is right again before there is anything to hold it against, and nothing is lost.
        if (_misdeed == Misdeed.TellerMiscountsAndCorrects && lag is Lag.CrewsOffline or Lag.CrewsLastFirst)
        {
            Expected = [];
        }

        return lag switch
        {
            Lag.CrewsOffline => _lines.OrderBy(line => line.IsCrews),
            Lag.CrewsLastFirst => _lines.OrderBy(line => line.IsCrews ? 1 + (Figure.Returned - line.Figure) : 0),
            Lag.BranchesLate => _lines.OrderBy(line => line.Figure == Figure.Received),
            Lag.TellerCountsLate => _lines.OrderBy(line => line.Figure == Figure.Counted),
            Lag.OtherBranchesSilent => _lines.Where(line => line.Figure != Figure.Received || line.Site == _site),
            Lag.EverythingTwice => _lines.SelectMany(line => new[] { line, line }),
            _ => _lines,
        };
    }

    private static DiscrepancyKind? KindOf(Misdeed misdeed) => misdeed switch
    {
        Misdeed.None or Misdeed.SiteIsShut => null,
        Misdeed.TellerPacksShort or Misdeed.TellerMistypesPacking => DiscrepancyKind.Packing,
        Misdeed.TellerLeavesBagBehind or Misdeed.CrewLowersLoadAndDelivery => DiscrepancyKind.Loading,
        Misdeed.CrewKeepsPartOfCollection or Misdeed.CrewMissesCollection or Misdeed.BranchOverstatesHandover => DiscrepancyKind.Collection,
        Misdeed.TellerKeepsReturnedCash or Misdeed.TellerMiscountsAndCorrects or Misdeed.CrewKeepsReturnAndCorrects =>
            DiscrepancyKind.Return,
        _ => DiscrepancyKind.Delivery,
    };

    private void Drive(Trip trip)
    {
        bool isHit = trip.StopAt(_site) is not null;
        bool Does(string site, params Misdeed[] misdeeds) => isHit && (site ?? _site) == _site && misdeeds.Contains(_misdeed);
        decimal Loss(string site, params Misdeed[] misdeeds) => Does(site, misdeeds) ? _loss : 0;
        CashLine Line(Figure figure, decimal amount, string site = null) => new(figure, trip.Vehicle, trip.Number, site, amount);
        string[] OnVan(string site) => Does(site, Misdeed.TellerLeavesBagBehind) ? [$"{site}-1"] : [$"{site}-1", $"{site}-2"];
        decimal Labelled(TripStop stop) => stop.Deliver() - Loss(stop.Site, Misdeed.TellerPacksShort, Misdeed.TellerLeavesBagBehind);

        foreach (var stop in trip.Stops)
        {
            decimal large = stop.Deliver() - SmallBag - Loss(stop.Site, Misdeed.TellerPacksShort, Misdeed.TellerMistypesPacking);
            _lines.Add(Line(Figure.Packed, 0, stop.Site) with { Seals = [$"{stop.Site}-1", $"{stop.Site}-2"], Bags = [large, SmallBag] });
        }

        string[] seals = [.. trip.Stops.SelectMany(stop => OnVan(stop.Site))];
        decimal cash = trip.Stops.Sum(Labelled) - Loss(null, Misdeed.CrewLowersLoadAndDelivery);
        _lines.Add(Line(Figure.HandedToCrew, 0) with { Seals = seals });
        _lines.Add(Line(Figure.Loaded, cash) with { Seals = seals });
        foreach (var stop in trip.Stops)
        {
            string site = stop.Site;
            if (Does(site, Misdeed.SiteIsShut))
            {
                _lines.Add(Line(Figure.Delivered, 0, site) with { Failed = true });
                continue;
            }

            decimal leavesVan = Labelled(stop) - Loss(site, Misdeed.CrewLowersLoadAndDelivery, Misdeed.CrewDeliversShort);
            decimal reachesBranch = leavesVan - Loss(site, Misdeed.TellerKeepsCashFromBag, Misdeed.CrewKeepsPartOfDelivery);
            decimal leavesBranch = stop.Collect() - Loss(site, Misdeed.CrewMissesCollection);
            decimal reachesVan = leavesBranch - Loss(site, Misdeed.CrewKeepsPartOfCollection);
            cash += reachesVan - leavesVan;

            var report = Line(Figure.Delivered, leavesVan, site) with
            {
                Taken = reachesVan,
                Seals = [.. OnVan(site), .. Does(site, Misdeed.CrewShowsStrangeSeal) ? ["X-9"] : Array.Empty<string>()],
            };
            SayAndCorrect(report, Loss(site, Misdeed.CrewMistypesDelivery));

            var receipt = Line(Figure.Received, reachesBranch - Loss(site, Misdeed.BranchDeniesPartOfDelivery), site) with
            {
                Taken = leavesBranch + Loss(site, Misdeed.BranchOverstatesHandover),
            };
            SayAndCorrect(receipt, Loss(site, Misdeed.BranchMistypesAndCorrects));
        }

        SayAndCorrect(Line(Figure.Returned, cash), Loss(null, Misdeed.CrewKeepsReturnAndCorrects));
        decimal counted = cash - Loss(null, Misdeed.TellerKeepsReturnedCash, Misdeed.CrewKeepsReturnAndCorrects);
        SayAndCorrect(Line(Figure.Counted, counted), Loss(null, Misdeed.TellerMiscountsAndCorrects));
    }

    private void SayAndCorrect(CashLine line, decimal tooLowAtFirst)
    {
        if (tooLowAtFirst > 0)
        {
            _lines.Add(line with { Amount = line.Amount - tooLowAtFirst });
        }

        _lines.Add(line);
    }
}
