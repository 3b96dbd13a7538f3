using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Operations;
using JasperFx.Events;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace Dispatch.Publishing.Notices;

/// <summary>
/// Server-sent events. An event's id is its place in the vault's stream, so a listener can resume at any copy, at any time.
/// </summary>
internal sealed class NoticeStream(StreamTail tail, IHostApplicationLifetime lifetime)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(12);

    /// <param name="after">Used when there is no <c>Last-Event-ID</c>. With neither, the stream starts now.</param>
    public async Task ServeAsync(HttpContext context, string vault, long? after, Func<IEvent, Notice?> tell)
    {
        long length = await tail.LengthAsync(vault, context.RequestAborted);
        long position = Math.Clamp(LastEventId(context.Request) ?? after ?? length, 0, length);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, lifetime.ApplicationStopping);
        context.Response.ContentType = "text/event-stream";
        context.Response.Headers["X-Accel-Buffering"] = "no";
        var silence = Stopwatch.StartNew();
        try
        {
            await WriteAsync($"retry: 1000\nid: {position}\n\n");

            // The token is checked after each reading, so nothing that happened after its revocation is told.
            while (await tail.AfterAsync(vault, position, end.Token) is var events && await context.IsStillAdmittedAsync())
            {
                // A crew member's van changes with its crew, and with the day.
                bool mayHaveMoved = silence.Elapsed > Heartbeat || events.Any(stored => stored.Data is CrewAssigned);
                if (mayHaveMoved && !await Caller.Of(context.User)!.OwnsPathAsync(context))
                {
                    return;
                }

                foreach (var stored in events)
                {
                    position = stored.Version;
                    if (tell(stored) is { } notice)
                    {
                        await WriteAsync(
                            $"id: {position}\nevent: {notice.Type}\ndata: {JsonSerializer.Serialize(notice, DomainJson.Options)}\n\n");
                    }
                }

                if (silence.Elapsed > Heartbeat)
                {
                    await WriteAsync(":\n\n");
                }

                await tail.WaitAsync(vault, position, end.Token);
            }
        }
        catch (OperationCanceledException) when (end.IsCancellationRequested)
        {
        }

        async Task WriteAsync(string text)
        {
            await context.Response.WriteAsync(text, end.Token);
            await context.Response.Body.FlushAsync(end.Token);
            silence.Restart();
        }
    }

    private static long? LastEventId(HttpRequest request) => request.Headers["Last-Event-ID"].ToString() switch
    {
        "" => null,
        var text when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long id) => id,
        _ => throw new BadInputException("Last-Event-ID", "is not the id of a notice"),
    };
}
