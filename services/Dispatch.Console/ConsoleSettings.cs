using Dispatch.Platform.Security;

namespace Dispatch.WebConsole;

internal sealed record ConsoleSettings
{
    /// <summary>An address with <c>{z}</c>, <c>{x}</c> and <c>{y}</c>. Its host is the only other one that a page may load from.</summary>
    public string? Tiles { get; init; }

    public string? TilesCredit { get; init; }

    /// <summary>Tokens that the sign-in page hands to anyone. Only the demo fills it.</summary>
    public IDictionary<Role, string> DemoTokens { get; } = new System.Collections.Concurrent.ConcurrentDictionary<Role, string>();
}
