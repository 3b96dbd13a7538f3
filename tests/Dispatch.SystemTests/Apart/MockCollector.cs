using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Dispatch.SystemTests;

/// <summary>Takes OTLP on loopback, and keeps the bytes. Protobuf holds text and ids as they are, so they can be searched.</summary>
internal sealed class MockCollector : IAsyncDisposable
{
    private readonly ConcurrentQueue<(string Path, string Bytes)> _received = new();
    private WebApplication _server;

    public IEnumerable<string> Received(string signal) => _received.Where(each => each.Path == $"/v1/{signal}").Select(each => each.Bytes);

    public async Task<string> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _server = builder.Build();
        _server.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
            _received.Enqueue((context.Request.Path, await body.ReadToEndAsync()));
        });
        await _server.StartAsync();
        return _server.Urls.Single();
    }

    public ValueTask DisposeAsync() => _server?.DisposeAsync() ?? default;
}
