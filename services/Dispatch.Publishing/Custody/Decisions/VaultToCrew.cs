using Dispatch.Api.Custody;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Custody.Decisions;

/// <summary>A trip's first handover: what it had to take, what the teller handed over, and what the crew says it got.</summary>
internal sealed class VaultToCrew
{
    private readonly CustodyDay _day;
    private readonly VanLoaded? _loading;
    private readonly CrewReport? _departure;
    private readonly List<string> _handed;
    private readonly List<string> _taken;
    private readonly List<string> _due;

    public VaultToCrew(CustodyDay day, TripLog trip)
    {
        _day = day;
        Trip = trip;
        _loading = day.Log.LoadingOf(trip.Plan.Key());
        _departure = trip.Said(ReportKind.Departure);
        _handed = day.Seals.Read(_loading?.Seals);
        _taken = day.Seals.Read(_departure?.Seals);
        _due = _loading is null ? day.DueOn(trip, _taken) : day.Seals.Read(_loading.Due);
    }

    public TripLog Trip { get; }

    /// <summary>By the vault's own records. A site with no bags on record counts as ordered.</summary>
    public decimal VaultLoad
    {
        get
        {
            if (_loading is null)
            {
                return Trip.Plan.Load + Trip.Plan.Stops.Sum(stop => _day.Overpacked(stop.Site));
            }

            decimal inBags = _day.Seals.Worth(_handed);
            decimal unpacked = Trip.Plan.Stops.Where(stop => _day.BagsOf(stop.Site).Count == 0).Sum(stop => stop.Deliver());
            bool hasNoBags = _due.Count == 0 && inBags == 0;
            return hasNoBags ? Trip.Plan.Load : inBags + unpacked;
        }
    }

    public decimal Load => _departure?.Loaded ?? VaultLoad;

    /// <summary>What the van may really have left with.</summary>
    public IEnumerable<decimal> PossibleLoads => _departure?.Loaded is { } loaded ? [loaded, VaultLoad] : ExplainedLoads().Totals;

    /// <summary>The bags that one of the two parties says did not go out.</summary>
    public IEnumerable<string> LeftBehind => MissingByTeller.Union(MissingByCrew);

    public IEnumerable<string> MissingByTeller => _loading is null ? [] : _due.Except(_handed);

    // With no bags on record for the trip, an unknown seal says nothing: the vault may record loadings alone.
    private IEnumerable<string> StrangeByTeller =>
        _handed.Except(_due).Where(seal => _day.Seals.SiteOf(seal) is { } site ? !IsLateBag(site) : _due.Count > 0);

    private IEnumerable<string> MissingByCrew => _taken.Count == 0 ? [] : Agreed.Except(_taken);

    private IEnumerable<string> Agreed => _loading is null ? _due : _handed.Except(StrangeByTeller);

    public List<string> BagsFor(string site) =>
        [.. _due.Union(_handed).Where(seal => _day.Seals.SiteOf(seal) == site).Except(LeftBehind).Except(StrangeByTeller)];

    public Difference ByTeller()
    {
        string[] missing = [.. MissingByTeller];
        string[] strange = [.. StrangeByTeller];
        decimal due = _day.Seals.Worth(_due);
        decimal handed = due - _day.Seals.Worth(missing) + _day.Seals.Worth(strange);
        return Of(Figure.Packed, due, Figure.HandedToCrew, handed).WithSeals(missing, strange, _day.Seals);
    }

    public Difference ByCrew()
    {
        decimal expected = ExplainedLoads().Contains(Load) ? Load : VaultLoad;
        var known = _handed.Union(_due).ToList();
        var strange = _taken.Except(known).Where(seal => known.Count > 0 || _day.Seals.SiteOf(seal) is not null);
        return Of(_loading is null ? Figure.Ordered : Figure.HandedToCrew, expected, Figure.Loaded, Load)
            .WithSeals(MissingByCrew, strange, _day.Seals);
    }

    // The loading was entered before the packing.
    private bool IsLateBag(string site) =>
        Trip.Plan.StopAt(site) is not null && !_due.Any(seal => _day.Seals.SiteOf(seal) == site)
        && _day.Log.PackingOf(site)!.Stamp.At >= _loading!.Stamp.At;

    /// <summary>The vault's load, and what it would be if a difference that is known already was only a slip of the pen.</summary>
    private Sums ExplainedLoads()
    {
        var loads = new Sums([VaultLoad]);
        var slips = Trip.Plan.Stops.Select(stop => -_day.Overpacked(stop.Site))
            .Concat(MissingByTeller.Select(seal => _day.Seals.Worth([seal])))
            .Concat(StrangeByTeller.Select(seal => -_day.Seals.Worth([seal])));
        foreach (decimal slip in slips.Where(slip => slip != 0))
        {
            loads.AddOneOf(0, slip);
        }

        return loads;
    }

    private Difference Of(Figure expectedAs, decimal expected, Figure statedAs, decimal stated) =>
        new(DiscrepancyKind.Loading, expectedAs, expected, statedAs, stated) { Vehicle = Trip.Plan.Vehicle, Trip = Trip.Plan.Number };
}
