using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace Dispatch.App.Hosting;

internal static class Loopback
{
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static bool IsFree(int port) =>
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().All(taken => taken.Port != port);

    /// <summary>The address at which this machine reaches its own server, which may be listening on every interface.</summary>
    public static string Reach(string bound) => bound.Replace("[::]", "127.0.0.1").Replace("0.0.0.0", "127.0.0.1");
}
