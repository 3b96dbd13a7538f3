namespace Dispatch.Routing;
internal static class Tune
{
    public static float Get(string name, double value) => (float)(Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value);
}
