namespace Dispatch.Contracts;

/// <summary>A message that passes a day from one service to another, and that no deadline would send again if it were lost.</summary>
public interface IHandedOver;

/// <summary>The answer to a sender who waits to hear that a message has been dealt with.</summary>
public sealed record Receipt;
