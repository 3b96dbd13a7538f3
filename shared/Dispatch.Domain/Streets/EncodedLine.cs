using System.Text;
using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Streets;

/// <summary>A position in whole millionths of a degree, as a line holds it.</summary>
internal readonly record struct LinePoint(int LatMicrodegrees, int LonMicrodegrees)
{
    private const double PerDegree = 1e6;

    public Position Position => new(LatMicrodegrees / PerDegree, LonMicrodegrees / PerDegree);

    public static LinePoint Of(Position position) =>
        new((int)Math.Round(position.Lat * PerDegree), (int)Math.Round(position.Lon * PerDegree));
}

/// <summary>The encoded polyline format, with six decimals and latitude first.</summary>
internal static class EncodedLine
{
    private const int FirstLetter = 63;
    private const int BitsPerLetter = 5;
    private const int MoreFollows = 1 << BitsPerLetter;
    private const int MostBits = 30;
    private const double MetresPerMicrodegree = 0.11119508;

    public static string Encode(IEnumerable<LinePoint> points)
    {
        var text = new StringBuilder();
        var previous = default(LinePoint);
        foreach (var point in points)
        {
            Append(text, point.LatMicrodegrees - previous.LatMicrodegrees);
            Append(text, point.LonMicrodegrees - previous.LonMicrodegrees);
            previous = point;
        }

        return text.ToString();
    }

    /// <summary>Null unless the text is a line of two points or more.</summary>
    public static LinePoint[]? Decode(string text)
    {
        var points = new List<LinePoint>(text.Length / 4);
        var point = default(LinePoint);
        int at = 0;
        while (at < text.Length)
        {
            if (ReadStep(text, ref at) is not { } north || ReadStep(text, ref at) is not { } east)
            {
                return null;
            }

            point = new(point.LatMicrodegrees + north, point.LonMicrodegrees + east);
            points.Add(point);
        }

        return points.Count < 2 ? null : [.. points];
    }

    /// <summary>For each point, the length of the line up to it.</summary>
    public static double[] MetresAlong(LinePoint[] line)
    {
        // Neighbouring nodes are close enough for a flat earth.
        double[] metres = new double[line.Length];
        double squeeze = line.Length > 0 ? Math.Cos(double.DegreesToRadians(line[0].Position.Lat)) : 1;
        for (int point = 1; point < line.Length; point++)
        {
            double north = line[point].LatMicrodegrees - line[point - 1].LatMicrodegrees;
            double east = squeeze * (line[point].LonMicrodegrees - line[point - 1].LonMicrodegrees);
            metres[point] = metres[point - 1] + (MetresPerMicrodegree * Math.Sqrt((north * north) + (east * east)));
        }

        return metres;
    }

    private static void Append(StringBuilder text, int step)
    {
        int bits = step < 0 ? ~(step << 1) : step << 1;
        for (; bits >= MoreFollows; bits >>= BitsPerLetter)
        {
            text.Append((char)(FirstLetter + MoreFollows + (bits % MoreFollows)));
        }

        text.Append((char)(FirstLetter + bits));
    }

    private static int? ReadStep(string text, ref int at)
    {
        int bits = 0;
        for (int shift = 0; at < text.Length && shift < MostBits; shift += BitsPerLetter)
        {
            int letter = text[at++] - FirstLetter;
            if (letter is < 0 or >= 2 * MoreFollows)
            {
                return null;
            }

            bits |= (letter % MoreFollows) << shift;
            if (letter < MoreFollows)
            {
                return bits % 2 == 1 ? ~(bits >> 1) : bits >> 1;
            }
        }

        return null;
    }
}
