using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Web;
using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Tests;

/// <summary>
/// A server on loopback with OSRM's limits: longitude first, a largest table, no answer at all to a request over 25 kB, refusals as
/// HTTP 400 with a code, and snapping from any distance. Its roads are everywhere between latitudes 35 and 36.
/// </summary>
internal sealed class MockOsrm : IAsyncDisposable
{
    private const int MostRequestBytes = 25_000;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _serving;

    public MockOsrm()
    {
        _listener.Start();
        _serving = Task.Run(ServeAsync);
    }

    public string Address => $"http://{_listener.LocalEndpoint}";

    public int MostCells { get; init; } = 10_000;

    /// <summary>Going north costs a metre more, so that a transposed tile shows.</summary>
    public Func<Position, Position, double?> Metres { get; init; } = (from, to) => from.MetresTo(to) + (to.Lat > from.Lat ? 1 : 0);

    /// <summary>Sent as they are, one for each request, before any proper answer. An empty one drops the connection.</summary>
    public ConcurrentQueue<string> Mishaps { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public static string Response(int status, string body) =>
        $"HTTP/1.1 {status} X\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n{body}";

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _serving;
        _listener.Dispose();
        _stop.Dispose();
    }

    private async Task ServeAsync()
    {
        while (!_stop.IsCancellationRequested)
        {
            try
            {
                using var client = await _listener.AcceptTcpClientAsync(_stop.Token);
                using var reader = new StreamReader(client.GetStream());
                string request = "";
                while (await reader.ReadLineAsync(_stop.Token) is { Length: > 0 } line)
                {
                    request += line + "\r\n";
                }

                if (request.Length is > 0 and <= MostRequestBytes)
                {
                    string target = request.Split(' ')[1];
                    Requests.Enqueue(request);
                    string response = Mishaps.TryDequeue(out string? mishap) ? mishap : Answer(new Uri(Address + target));
                    await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(response), _stop.Token);
                }
            }
            catch (Exception fault) when (fault is OperationCanceledException or IOException)
            {
                // Stopped, or the client hung up.
            }
        }
    }

    private string Answer(Uri url)
    {
        var query = HttpUtility.ParseQueryString(url.Query);
        var places = url.Segments[^1].Split(';')
            .Select(pair => Array.ConvertAll(pair.Split(','), number => double.Parse(number, CultureInfo.InvariantCulture)))
            .Select(pair => new Position(pair[1], pair[0])).ToList();
        if (places.Count < 2)
        {
            return Json(400, new { code = "InvalidOptions", message = "Too few coordinates" });
        }

        if (url.Segments[^4] == "route/")
        {
            var routes = new[] { new { geometry = new { coordinates = places.Select(at => new[] { at.Lon, at.Lat }) } } };
            return Metres(places[0], places[1]) is null
                ? Json(400, new { code = "NoRoute" })
                : Json(200, new { code = "Ok", waypoints = places.Select(Snap), routes });
        }

        List<Position> Pick(string name) =>
            [.. query[name]!.Split(';').Select(index => places[int.Parse(index, CultureInfo.InvariantCulture)])];
        var (sources, destinations) = (Pick("sources"), Pick("destinations"));
        var table = sources.Select(from => destinations.Select(to => Metres(from, to)));
        return sources.Count * destinations.Count > MostCells
            ? Json(400, new { code = "TooBig", message = "Too many table coordinates" })
            : Json(200, new
            {
                code = "Ok",
                sources = sources.Select(Snap),
                durations = table.Select(row => row.Select(metres => metres / 10)),
                distances = query["annotations"]?.Contains("distance") == true ? table : null,
            });
    }

    private static object Snap(Position at) => new { distance = at.MetresTo(at with { Lat = Math.Clamp(at.Lat, 35, 36) }) };

    private static string Json(int status, object body) => Response(status, JsonSerializer.Serialize(body));
}
