namespace Dispatch.Domain.Networks;

/// <param name="CashLimit">The most cash that may be on board on any leg.</param>
/// <param name="MaxMinutes">The longest time from departure to return; null for as long as the vault is open.</param>
internal sealed record Vehicle(string Id, decimal CashLimit, int? MaxMinutes = null);
