using Dispatch.Api.Custody;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using NodaTime;

namespace Dispatch.Publishing.Custody;

/// <summary>What the vault and the branches say of a day's cash, and the cases, under the names that they keep for good.</summary>
internal static class CustodyEvents
{
    public static JournalSchema WithCustodyEvents(this JournalSchema schema) => schema
        .Event<BagsPacked>("bags-packed")
        .Event<VanLoaded>("van-loaded")
        .Event<ReturnCounted>("return-counted")
        .Event<ReceiptGiven>("receipt-given")
        .Event<CodeIssued>("receipt-code-issued")
        .Event<CodeRefused>("receipt-code-refused")
        .Event<ReportsOverdue>("reports-overdue")
        .Event<DiscrepancyOpened>("discrepancy-opened")
        .Event<DiscrepancyResolved>("discrepancy-resolved")
        .Event<LabelPrefixSet>("label-prefix-set");
}

internal abstract record CustodyEvent : OperationsEvent;

/// <summary>All of a site's bags for the day, in place of any earlier list.</summary>
/// <param name="Ordered">What they had to hold at that moment. A later emergency or cancellation does not make them wrong.</param>
internal sealed record BagsPacked(string Site, IReadOnlyList<Bag> Bags, decimal Ordered, Stamp Stamp) : CustodyEvent
{
    public decimal Total() => Bags.Sum(bag => bag.Amount);
}

/// <summary>What the teller handed to the crew.</summary>
/// <param name="Due">The bags that the trip had to take at that moment.</param>
internal sealed record VanLoaded(string Vehicle, int Trip, IReadOnlyList<string> Seals, IReadOnlyList<string> Due, Stamp Stamp)
    : CustodyEvent;

/// <summary>What the teller got back.</summary>
/// <param name="Seals">Empty if they were not read.</param>
internal sealed record ReturnCounted(string Vehicle, int Trip, decimal Counted, IReadOnlyList<string> Seals, Stamp Stamp) : CustodyEvent;

/// <summary>The branch's side of a visit.</summary>
/// <param name="Visit">See <see cref="State.Visit.Number"/>.</param>
internal sealed record ReceiptGiven(string Site, int Visit, decimal Received, decimal HandedOver, Stamp Stamp) : CustodyEvent
{
    /// <summary>Null on the branch's own page. Otherwise the stamp is the crew's.</summary>
    public StatementMeans? Means { get; init; }

    public string? Dispute { get; init; }

    public string? SignedBy { get; init; }

    /// <summary>An SVG path. The day's state leaves it to a <see cref="SignatureRecord"/>.</summary>
    public string? Signature { get; init; }

    /// <summary>Of the one-time code that it used up.</summary>
    public string? CodeHash { get; init; }
}

internal sealed record CodeIssued(string Site, string Salt, string CodeHash, Stamp Stamp) : CustodyEvent;

internal sealed record CodeRefused(string Site, string CodeHash, Stamp Stamp) : CustodyEvent;

/// <summary>The vault has closed with a trip back and some of its reports missing. Its cash waits for them no longer.</summary>
internal sealed record ReportsOverdue(string Vehicle, int Trip) : CustodyEvent;

/// <param name="Case">From 1 on each day.</param>
internal sealed record DiscrepancyOpened(int Case, Difference Difference, Instant At) : CustodyEvent;

/// <param name="Accepted">The differences that the case stood for at that moment. Any other opens a new case.</param>
internal sealed record DiscrepancyResolved(int Case, string Reason, IReadOnlyList<Difference> Accepted, Stamp Stamp) : CustodyEvent;

/// <param name="Gs1Prefix">Null if labels are to carry the seal alone.</param>
internal sealed record LabelPrefixSet(string? Gs1Prefix, int ExtensionDigit);
