namespace Dispatch.Publishing.Operations;

/// <summary>What a request with news of a published day did.</summary>
internal enum ReplanOutcome
{
    /// <summary>Nothing was stored.</summary>
    KnownAlready,

    RoutesKept,

    /// <summary>In force, or awaiting approval.</summary>
    RoutesChanged,
}
