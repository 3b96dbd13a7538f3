using Dispatch.Api.Operations;

namespace Dispatch.Api.Custody;

/// <summary>One visit's handover as its branch may see it: whom and which bags to expect, and what each party has said.</summary>
/// <param name="Visit">1 for the day's order, and from 2 for emergencies.</param>
/// <param name="Reports">The crew's, the earliest first.</param>
/// <param name="Receipts">The branch's. Their number is the <c>revision</c>.</param>
internal sealed record VisitReceipt(
    int Visit, VisitOutcome Outcome, IReadOnlyList<string> Crew, decimal Deliver, decimal Collect, IReadOnlyList<string> Seals,
    IReadOnlyList<Statement> Reports, IReadOnlyList<Statement> Receipts)
{
    /// <summary>An SVG path, in a box of 600 by 200.</summary>
    public string? Signature { get; init; }

    /// <summary>A crew has given a code that was not this site's.</summary>
    public bool WrongCode { get; init; }
}
