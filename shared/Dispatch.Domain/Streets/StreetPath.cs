namespace Dispatch.Domain.Streets;

/// <summary>One way to drive a link, from where one place meets the street to where the other does.</summary>
/// <param name="Seconds">Before traffic.</param>
/// <param name="Line">An encoded polyline with six decimals, through every node of the map on the way.</param>
internal sealed record StreetPath(string From, string To, int Metres, int Seconds, string Line);
