using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.Publishing.Custody.State;

/// <summary>Who said something, and when Dispatch heard it.</summary>
internal sealed record Stamp(string By, Instant At)
{
    public static Stamp Of(Caller caller, Instant now) => new(caller.Subject, now);
}
