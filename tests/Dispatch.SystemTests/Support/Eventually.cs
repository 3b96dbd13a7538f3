namespace Dispatch.SystemTests;

/// <summary>Waits for a state that the API shows, as a client would. The limit only ends a test that has already failed.</summary>
public static class Eventually
{
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(FaultSettings.IsLong ? 15 : 3);

    public static async Task<T> GetAsync<T>(Func<Task<T>> look, Func<T, bool> until, TimeSpan? patience = null)
    {
        using var turns = new PeriodicTimer(TimeSpan.FromMilliseconds(40));
        var giveUp = DateTime.UtcNow + (patience ?? Patience);
        var seen = await look();
        while (!until(seen))
        {
            if (DateTime.UtcNow >= giveUp)
            {
                throw new TimeoutException($"Still waiting, and last saw: {seen}");
            }

            await turns.WaitForNextTickAsync();
            seen = await look();
        }

        return seen;
    }
}
