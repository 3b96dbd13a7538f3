namespace Dispatch.Domain.Input;

/// <summary>The cause of a fault or a warning, before it is given its place.</summary>
internal sealed record Finding(string Cause, Doubt? Doubt = null)
{
    public static implicit operator Finding(string cause) => new(cause);

    public static Finding? OrNone(string? cause) => cause is null ? null : new(cause);

    public InputFault At(string place) => new(place, Cause) { Doubt = Doubt };

    public Finding FollowedBy(string text) => new(Cause + text, Doubt is null ? null : Doubt with { Text = Doubt.Text + text });
}
