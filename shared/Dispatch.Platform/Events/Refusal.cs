using Dispatch.Domain.Reasons;

namespace Dispatch.Platform.Events;

/// <summary>A well-formed request that the rules do not allow.</summary>
/// <param name="Code">A fixed name that clients can act on, such as <c>day-closed</c>.</param>
internal sealed record Refusal(RefusalKind Kind, string Code, IReadOnlyList<Reason> Reasons)
{
    public string Detail => string.Join(' ', Reasons);

    public static Refusal Conflict(Reason reason) => new(RefusalKind.Conflict, reason.Kind(), [reason]);

    public static Refusal NotFound(Reason reason) => new(RefusalKind.NotFound, reason.Kind(), [reason]);

    public static Refusal Forbidden(Reason reason) => new(RefusalKind.Forbidden, reason.Kind(), [reason]);

    public static Refusal Outdated(Reason reason) => new(RefusalKind.Outdated, reason.Kind(), [reason]);

    public static Refusal TooLarge(Reason reason) => new(RefusalKind.TooLarge, reason.Kind(), [reason]);
}

/// <summary>Numbered as the HTTP status that each becomes.</summary>
internal enum RefusalKind
{
    Forbidden = 403,
    NotFound = 404,
    Conflict = 409,
    Outdated = 412,
    TooLarge = 413,
}

/// <summary>Carries a refusal from a handler to the caller.</summary>
internal sealed class RefusedException(Refusal refusal) : Exception(refusal.Detail)
{
    public Refusal Refusal { get; } = refusal;
}
