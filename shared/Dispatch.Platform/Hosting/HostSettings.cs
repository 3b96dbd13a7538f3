using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.Tokens;
using NodaTime;

namespace Dispatch.Platform.Hosting;

/// <param name="RabbitMq">Null for the in-process bus.</param>
/// <param name="TokenKey">The public half only.</param>
/// <param name="PlanningBudget">Wall-clock time for planning one day, all rounds included.</param>
internal sealed record HostSettings(
    Store Store, Uri? RabbitMq, IClock Clock, SecurityKey TokenKey, IReadOnlyList<string> Urls, TimeSpan PlanningBudget)
{
    /// <summary>How many searches Risk orders in each round: one for each Optimization worker that there is.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>Registers what only the executable can supply, such as a road map.</summary>
    public Action<IServiceCollection>? Supplies { get; init; }

    /// <summary>Of one search in this process.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Signs exported histories. Without it they go unsigned.</summary>
    public AuditKeys? AuditKeys { get; init; }

    /// <summary>Settings such as <c>Oidc:Authority</c> that take the place of the environment's.</summary>
    public IReadOnlyDictionary<string, string?> Overrides { get; init; } = new Dictionary<string, string?>();
}
