namespace Dispatch.Methods.Tours;

/// <summary>One van's stops, which keep the hard limits, and their figures. Parents and children share unchanged tours.</summary>
/// <param name="Repeats">How many closed links it drives.</param>
/// <param name="Deliveries">What it leaves the vault with.</param>
internal sealed record Tour(int[] Stops, long Metres, int Repeats, double Risk, long Deliveries)
{
    public static Tour AtHome { get; } = new([], 0, 0, 0, 0);
}
