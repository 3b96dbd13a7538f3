using Dispatch.App.Hosting;

namespace Dispatch.SystemTests;

/// <summary>Ports below those that the system hands out, so that no connection takes one while its server is down.</summary>
internal static class SteadyPort
{
    private static int _last = 10_000 + (Environment.ProcessId % 200 * 100);

    public static int Next()
    {
        int port = Interlocked.Increment(ref _last);
        return Loopback.IsFree(port) ? port : Next();
    }
}
