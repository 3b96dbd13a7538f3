using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Time;

namespace Dispatch.Routing.Timed;

/// <summary>
/// The vault's hours in slots of five minutes, one for each start of a watch. A <i>row</i> holds one number for each slot, and then
/// enough spare ones that a vector which begins in any slot or watch can be read whole.
/// </summary>
internal readonly record struct Slots
{
    public const int Seconds = Watches.StepSeconds;

    private const int WidestVector = 16;

    public Slots(Interval hours, int watchSeconds)
    {
        FirstSecond = hours.First - (((hours.First % Seconds) + Seconds) % Seconds);
        Count = ((hours.Last - FirstSecond) / Seconds) + 1;

        // A watch as long as the day sees all that a longer one does.
        Watches = new(Math.Min(watchSeconds, Count * Seconds));
        PerWatch = (Watches.Seconds + Seconds - 1) / Seconds;
        RowLength = (((Count + PerWatch) / WidestVector) + 4) * WidestVector;
    }

    /// <summary>When slot 0 begins.</summary>
    public int FirstSecond { get; }

    public int Count { get; }

    public Watches Watches { get; }

    /// <summary>How many slots a watch reaches into.</summary>
    public int PerWatch { get; }

    public int RowLength { get; }

    /// <summary>The watches that meet a stay, numbered so that the first which can meet any van is 0.</summary>
    /// <param name="arrives">From <see cref="FirstSecond"/>, and not before it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval WatchesMeeting(int arrives, int leaves)
    {
        var watches = Watches.Meeting(arrives, leaves);
        return new(watches.First + PerWatch - 1, watches.Last + PerWatch - 1);
    }
}

/// <summary>Reads and writes rows a vector at a time.</summary>
internal static class Rows
{
    public static int Width => Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> At(this float[] row, int index) => new(row, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(this Vector<float> values)
    {
        Span<float> lanes = MemoryMarshal.Cast<Vector<float>, float>(new Span<Vector<float>>(ref values));
        var least = Vector128.Create<float>(lanes);
        for (int lane = 4; lane < Width; lane += 4)
        {
            least = Vector128.MinNative(least, Vector128.Create<float>(lanes[lane..]));
        }

        return float.MinNative(float.MinNative(least[0], least[1]), float.MinNative(least[2], least[3]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Most(this Vector<float> values) => -(-values).Least();

    /// <summary>The highest of the row's first values, and at least 0. The row must reach to the end of their last vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Most(this float[] row, int count)
    {
        var most = Vector<float>.Zero;
        for (int at = 0; at < count; at += Width)
        {
            most = Vector.MaxNative(most, row.At(at));
        }

        return most.Most();
    }
}
