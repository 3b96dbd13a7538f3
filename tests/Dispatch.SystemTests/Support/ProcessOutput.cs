using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;

namespace Dispatch.SystemTests;

/// <summary>Collects what a process prints, and lets a test wait for a line.</summary>
public sealed class ProcessOutput
{
    private readonly ConcurrentQueue<string> _results = new();
    private readonly ConcurrentQueue<string> _errors = new();
    private readonly Channel<string> _unread = Channel.CreateUnbounded<string>();
    private int _openStreams = 2;

    public ProcessOutput(Process process)
    {
        process.OutputDataReceived += (_, line) => Add(_results, line.Data);
        process.ErrorDataReceived += (_, line) => Add(_errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Results => string.Join('\n', _results);

    public string Errors => string.Join('\n', _errors);

    public async Task<string> WaitForAsync(string text)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        await foreach (string line in _unread.Reader.ReadAllAsync(patience.Token))
        {
            if (line.Contains(text, StringComparison.Ordinal))
            {
                return line;
            }
        }

        throw new InvalidOperationException($"The process ended before it printed '{text}':\n{Results}\n{Errors}");
    }

    private void Add(ConcurrentQueue<string> stream, string? line)
    {
        if (line is not null)
        {
            stream.Enqueue(line);
            _unread.Writer.TryWrite(line);
        }
        else if (Interlocked.Decrement(ref _openStreams) == 0)
        {
            _unread.Writer.Complete();
        }
    }
}
