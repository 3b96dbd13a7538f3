namespace Dispatch.Planning;

internal static class Tune
{
    public static float Of(string name, double usual) => (float)(Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text) : usual);
    public static readonly long[] Ticks = new long[12];
    private static long _last;
    public static void Lap(int at) { long now = System.Diagnostics.Stopwatch.GetTimestamp(); Ticks[at] += now - _last; _last = now; }
}
