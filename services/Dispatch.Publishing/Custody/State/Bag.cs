namespace Dispatch.Publishing.Custody.State;

/// <param name="Sscc">The 18 digits on its label, where the bank has a GS1 prefix.</param>
internal sealed record Bag(string Seal, decimal Amount, string? Sscc = null);
