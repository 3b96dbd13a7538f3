namespace Dispatch.Platform.Bus;

/// <summary>
/// Lets a vault run one message of a queue at a time. Its commits are made one at a time anyway, so the others would only wait, each in
/// one of the queue's few slots.
/// </summary>
internal sealed class VaultTurns
{
    private readonly Dictionary<(string Queue, string Vault), Turn> _taken = [];

    /// <summary>A vault is stuck when one of its messages has run for this long.</summary>
    public TimeSpan StuckAfter { get; init; } = TimeSpan.FromSeconds(5);

    /// <returns>The turn, which ends when it is disposed; null if the vault is stuck.</returns>
    public async Task<IDisposable?> TakeAsync(string queue, string vault, CancellationToken cancellation)
    {
        while (true)
        {
            Turn? running;
            lock (_taken)
            {
                if (!_taken.TryGetValue((queue, vault), out running))
                {
                    return _taken[(queue, vault)] = new Turn(StuckAfter, () => Remove(queue, vault));
                }
            }

            if (!await running.EndsInTimeAsync(cancellation))
            {
                return null;
            }
        }
    }

    private void Remove(string queue, string vault)
    {
        lock (_taken)
        {
            _taken.Remove((queue, vault));
        }
    }

    private sealed class Turn(TimeSpan allowed, Action remove) : IDisposable
    {
        private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly Task _overdue = Task.Delay(allowed);

        public async Task<bool> EndsInTimeAsync(CancellationToken cancellation)
        {
            await Task.WhenAny(_ended.Task, _overdue).WaitAsync(cancellation);
            return _ended.Task.IsCompleted;
        }

        public void Dispose()
        {
            remove();
            _ended.SetResult();
        }
    }
}
