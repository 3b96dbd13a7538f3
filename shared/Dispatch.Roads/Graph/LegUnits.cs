namespace Dispatch.Roads.Graph;

/// <summary>Drives are summed in centimetres and milliseconds and rounded once, so that a path and the matrix agree exactly.</summary>
internal static class LegUnits
{
    public static int Centimetres(double metres) => (int)Math.Round(100 * metres);

    public static int Metres(int centimetres) => (centimetres + 50) / 100;

    public static int Seconds(int milliseconds) => (milliseconds + 500) / 1000;
}
