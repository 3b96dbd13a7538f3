using Dispatch.Platform.UseCases;

namespace Dispatch.Publishing.Behaviours;

/// <summary>A use case whose answer tells of a day's routes. Auditors must wait for it, and each reading is recorded.</summary>
internal interface IShowsRoutes : IDayRequest
{
    /// <summary>Null if it shows every van's.</summary>
    string? Vehicle => null;
}
