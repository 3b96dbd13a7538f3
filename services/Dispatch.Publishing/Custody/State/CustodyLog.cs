namespace Dispatch.Publishing.Custody.State;

/// <summary>All that the vault and the branches have said of a day, in order of arrival. The last word on each subject stands.</summary>
internal sealed record CustodyLog
{
    public static CustodyLog Empty { get; } = new();

    public IReadOnlyList<BagsPacked> Packings { get; init; } = [];

    public IReadOnlyList<VanLoaded> Loadings { get; init; } = [];

    public IReadOnlyList<ReturnCounted> Counts { get; init; } = [];

    public IReadOnlyList<ReceiptGiven> Receipts { get; init; } = [];

    public IReadOnlyList<CodeIssued> Codes { get; init; } = [];

    public IReadOnlyList<CodeRefused> WrongCodes { get; init; } = [];

    public IReadOnlyList<ReportsOverdue> Overdue { get; init; } = [];

    public IReadOnlyList<DiscrepancyCase> Cases { get; init; } = [];

    public IEnumerable<BagsPacked> StandingPackings() => Packings.GroupBy(packing => packing.Site).Select(ofSite => ofSite.Last());

    public BagsPacked? PackingOf(string site) => Packings.LastOrDefault(packing => packing.Site == site);

    public IReadOnlyList<Bag> BagsOf(string site) => PackingOf(site)?.Bags ?? [];

    public List<VanLoaded> LoadingsOf((string, int) trip) => [.. Loadings.Where(loading => (loading.Vehicle, loading.Trip) == trip)];

    public VanLoaded? LoadingOf((string, int) trip) => LoadingsOf(trip).LastOrDefault();

    public List<ReturnCounted> CountsOf((string, int) trip) => [.. Counts.Where(count => (count.Vehicle, count.Trip) == trip)];

    public ReturnCounted? CountOf((string, int) trip) => CountsOf(trip).LastOrDefault();

    public List<ReceiptGiven> ReceiptsOf(string site, int visit) =>
        [.. Receipts.Where(receipt => receipt.Site == site && receipt.Visit == visit)];

    public bool IsOverdue((string, int) trip) => Overdue.Any(overdue => (overdue.Vehicle, overdue.Trip) == trip);

    public CustodyLog After(CustodyEvent happened) => happened switch
    {
        BagsPacked packed => this with { Packings = [.. Packings, packed] },
        VanLoaded loaded => this with { Loadings = [.. Loadings, loaded] },
        ReturnCounted counted => this with { Counts = [.. Counts, counted] },
        ReceiptGiven receipt => this with { Receipts = [.. Receipts, receipt with { Signature = null }] },
        CodeIssued code => this with { Codes = [.. Codes, code] },
        CodeRefused code => this with { WrongCodes = [.. WrongCodes, code] },
        ReportsOverdue overdue => this with { Overdue = [.. Overdue, overdue] },
        DiscrepancyOpened opened => this with { Cases = [.. Cases, new(opened)] },
        DiscrepancyResolved resolved =>
            this with { Cases = [.. Cases.Select(each => each.Opened.Case == resolved.Case ? each with { Resolved = resolved } : each)] },
        _ => this,
    };
}

internal sealed record DiscrepancyCase(DiscrepancyOpened Opened, DiscrepancyResolved? Resolved = null)
{
    public bool IsOpen() => Resolved is null;
}
