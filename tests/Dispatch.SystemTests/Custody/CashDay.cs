using Dispatch.Api.Custody;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Operations.UseCases;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>A published day whose parties speak through the pure decisions, with no server. Cases open as they do in the service.</summary>
internal sealed class CashDay(PublishedDay day)
{
    private int _revision;

    public PublishedDay Day { get; set; } = day;

    /// <summary>By default, every trip is released and none is due back.</summary>
    public Instant Now { get; set; } = day.Log.Trips.Max(day.ReleaseOf);

    public List<object> Events { get; } = [];

    public IReadOnlyList<DiscrepancyCase> Cases => Day.State.CustodyLog().Cases;

    /// <summary>Each case as its kind, its site or van, and its amount.</summary>
    public string[] Summary => [.. Cases.Select(each => Describe(each.Opened.Difference))];

    public static string Describe(DiscrepancyKind kind, string place, decimal amount) => $"{kind} {place} {amount:0.##}";

    public Decision Pack(string site, params (string Seal, decimal Amount)[] bags) =>
        Take(PackingRules.Pack(Day.State, site, [.. bags.Select(bag => new Bag(bag.Seal, bag.Amount))], null, By("teller"), null));

    public Decision Load(string van, string[] seals, int? trip = null) => Take(TellerRules.Load(Day, van, new(seals, trip), By("teller")));

    public Decision Count(string van, decimal counted, string[] seals = null, int? trip = null) =>
        Take(TellerRules.Count(Day, van, new(counted, seals, trip), By("teller")));

    public Decision Depart(string van, decimal? loaded, string[] seals = null, int trip = 1) =>
        Report(van, trip, new(ReportKind.Departure, ClockTime.At(8), 0) { Loaded = loaded, Seals = seals });

    public Decision Stop(
        string van, string site, decimal delivered, decimal collected, string[] seals = null, int trip = 1, Countersign proof = null,
        string[] collectedSeals = null)
    {
        var report = new CrewReport(ReportKind.Stop, ClockTime.At(9), 0) { Site = site, Delivered = delivered, Collected = collected };
        return Report(van, trip, report with { Seals = seals, CollectedSeals = collectedSeals }, proof);
    }

    public Decision Fail(string van, string site, int trip = 1) =>
        Report(van, trip, new(ReportKind.Stop, null, 0) { Site = site, Delivered = 0, Collected = 0, Failed = "closed" });

    public Decision Return(string van, decimal returned, int trip = 1) =>
        Report(van, trip, new(ReportKind.Return, ClockTime.At(10), 0) { Returned = returned });

    public Decision Confirm(string site, decimal received, decimal handedOver, string dispute = null) =>
        Take(ReceiptRules.Confirm(Day, site, new(received, handedOver, dispute), By(site)));

    public Decision Resolve(int number, string by = "manager", int? seen = null) =>
        Take(Discrepancies.Resolve(Day.State, number, "Looked into", seen, By(by)));

    public void CloseVault()
    {
        Now = Day.State.Closed.Times.Closes;
        Take(Day.Record(Day.Log.Trips.SelectMany(trip => TellerRules.Deadlines(Day, trip)).Select(deadline => deadline.Event)));
    }

    public Stamp By(string person) => new(person, Now);

    public Decision Take(Decision decision)
    {
        Day = Day.After(decision.Events);
        var opened = Discrepancies.ToOpen(Day.State, Now);
        Day = Day.After(opened);
        Events.AddRange([.. decision.Events, .. opened]);
        Now += Duration.FromMilliseconds(1);
        return decision;
    }

    private static string Describe(Difference difference) =>
        Describe(difference.Kind, difference.Site ?? difference.Vehicle, difference.Amount);

    private Decision Report(string van, int trip, CrewReport report, Countersign proof = null)
    {
        var caller = new Caller(Role.Driver, "V", van);
        var request = new ReportTrip(new("V", Day.Date), van, trip, null, report with { Revision = ++_revision }, true, caller);
        var decision = (request with { Countersign = proof }).Decide(Day, Now);
        decision.Refusal.ShouldBeNull();
        return Take(decision);
    }
}
