namespace Dispatch.Platform;

/// <summary>A well-formed request that the rules do not allow.</summary>
/// <param name="Code">A fixed name that clients can act on, such as <c>day-closed</c>.</param>
internal sealed record Refusal(RefusalKind Kind, string Code, string Detail)
{
    public static Refusal Conflict(string code, string detail) => new(RefusalKind.Conflict, code, detail);

    public static Refusal NotFound(string code, string detail) => new(RefusalKind.NotFound, code, detail);

    public static Refusal Forbidden(string code, string detail) => new(RefusalKind.Forbidden, code, detail);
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
