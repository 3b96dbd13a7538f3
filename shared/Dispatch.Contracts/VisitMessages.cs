using NodaTime;

// A message's namespace and name are its address on the broker, so neither may change.
namespace Dispatch.Contracts;

/// <summary>
/// Publishing to Intake: what one trip's visit gave a site and took from it, as far as is known. It is sent for every visit to a cash
/// machine, and for any other that was served with other amounts than were ordered. A higher revision of the same visit replaces a lower.
/// </summary>
/// <param name="Delivered">0 if the stop failed, as is <paramref name="Collected"/>.</param>
public sealed record VisitConfirmed(
    string Vault, LocalDate Date, string Site, string Vehicle, int Trip, int Revision, decimal Delivered, decimal Collected) : IHandedOver
{
    /// <summary>When the service started, by the crew's report, or else by the plan.</summary>
    public Instant At { get; init; }
}
