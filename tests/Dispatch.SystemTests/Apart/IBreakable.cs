using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;

namespace Dispatch.SystemTests;

/// <summary>A running installation whose parts can be killed.</summary>
internal interface IBreakable
{
    string Url { get; }

    DataFolder Data { get; }

    IReadOnlyList<string> Parts { get; }

    /// <summary>Kills the part with signal 9, and returns once it runs again.</summary>
    Task CrashAsync(string part);

    /// <summary>Runs an operator's command against the store.</summary>
    Task<(int ExitCode, string Results, string Errors)> CommandAsync(params string[] arguments);

    Task<Store> OpenStoreAsync();
}
