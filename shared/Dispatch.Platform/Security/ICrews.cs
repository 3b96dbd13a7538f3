using NodaTime;

namespace Dispatch.Platform.Security;

/// <summary>Who rides in which van. The service that serves routes answers it.</summary>
internal interface ICrews
{
    /// <param name="date">Null for the day that it is at the vault.</param>
    Task<bool> IsAssignedAsync(Caller person, string vehicle, LocalDate? date, CancellationToken cancellation);
}
