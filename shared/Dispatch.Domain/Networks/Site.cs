using Dispatch.Domain.Time;

namespace Dispatch.Domain.Networks;

/// <summary>A branch or cash machine that a vault serves.</summary>
internal sealed record Site(string Id, Position Position, OpeningHours Hours, int ServiceSeconds = Site.DefaultServiceSeconds)
{
    public const int DefaultServiceSeconds = 5 * 60;

    public string? Name { get; init; }
}
