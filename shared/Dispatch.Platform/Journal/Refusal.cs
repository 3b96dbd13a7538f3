using Dispatch.Domain;

namespace Dispatch.Platform;

/// <summary>A well-formed request that the rules do not allow.</summary>
/// <param name="Code">A fixed name that clients can act on, such as <c>day-closed</c>.</param>
internal sealed record Refusal(RefusalKind Kind, string Code, IReadOnlyList<Reason> Reasons)
{
    public string Detail => string.Join(' ', Reasons);

    public static Refusal Conflict(Reason reason) => new(RefusalKind.Conflict, reason.Kind(), [reason]);

    public static Refusal NotFound(Reason reason) => new(RefusalKind.NotFound, reason.Kind(), [reason]);

    public static Refusal Forbidden(Reason reason) => new(RefusalKind.Forbidden, reason.Kind(), [reason]);

    // Until Intake's refusals have moved to WhyRefused.
    public static Refusal Conflict(string code, string detail) => Conflict(new Reason(code, [], detail));

    public static Refusal NotFound(string code, string detail) => NotFound(new Reason(code, [], detail));
}

/// <summary>Numbered as the HTTP status that each becomes.</summary>
internal enum RefusalKind
{
    Forbidden = 403,
    NotFound = 404,
    Conflict = 409,
}

/// <summary>Carries a refusal from a handler to the caller.</summary>
internal sealed class RefusedException(Refusal refusal) : Exception(refusal.Detail)
{
    public Refusal Refusal { get; } = refusal;
}
