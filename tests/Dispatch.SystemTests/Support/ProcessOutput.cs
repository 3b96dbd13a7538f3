using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;

namespace Dispatch.SystemTests;

/// <summary>Collects what a process prints, and lets a test wait for a line.</summary>
public sealed class ProcessOutput
{
    private readonly ConcurrentQueue<string> results = new();
    private readonly ConcurrentQueue<string> errors = new();
    private readonly Channel<string> unread = Channel.CreateUnbounded<string>();
    private int openStreams = 2;

    public ProcessOutput(Process process)
    {
        process.OutputDataReceived += (_, line) => Add(results, line.Data);
        process.ErrorDataReceived += (_, line) => Add(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Results => string.Join('\n', results);

    public string Errors => string.Join('\n', errors);

    public async Task<string> WaitForAsync(string text)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        await foreach (string line in unread.Reader.ReadAllAsync(patience.Token))
        {
            if (line.Contains(text, StringComparison.Ordinal))
            {
                return line;
            }
        }

        throw new InvalidOperationException($"The process ended before it printed '{text}':\n{Results}\n{Errors}");
    }

    private void Add(ConcurrentQueue<string> stream, string line)
    {
        if (line is not null)
        {
            stream.Enqueue(line);
            unread.Writer.TryWrite(line);
        }
        else if (Interlocked.Decrement(ref openStreams) == 0)
        {
            unread.Writer.Complete();
        }
    }
}
