using System.Globalization;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Instances;

/// <summary>One line of an instance that is not blank, cut into words.</summary>
internal sealed record InstanceLine(int Number, string[] Words, FaultList Faults)
{
    private const double Largest = 1e13;

    public bool StartsWithNumber => Words[0][0] is (>= '0' and <= '9') or '-' or '+' or '.';

    public void Fault(string cause) => Faults.Add($"{Faults.Source}, line {Number}", cause);

    public double Figure(int at, string name, double least = 0, double most = Largest)
    {
        if (at < Words.Length && double.TryParse(Words[at], NumberStyles.Float, CultureInfo.InvariantCulture, out double figure)
            && figure >= least && figure <= most)
        {
            return figure;
        }

        Fault(at < Words.Length ? $"{name} must be a number from {least} to {most}, not {Quote.Of(Words[at])}" : $"{name} is missing");
        return least;
    }

    /// <summary>Passing over further words would read "1 000" as 1.</summary>
    public InstanceLine EndingAfter(int words)
    {
        if (Words.Length > words)
        {
            Fault($"has {Quote.Of(Words[words])} after its last value");
        }

        return this;
    }

    public double Coordinate(int at, string name) => Figure(at, name, -Largest);

    public long Whole(int at, string name, double least = 0, double most = Largest)
    {
        double figure = Figure(at, name, least, most);
        if (!double.IsInteger(figure))
        {
            Fault($"{name} must be a whole number, not {Quote.Of(Words[at])}");
        }

        return (long)figure;
    }

    public (double Ready, double Due) Window(int at)
    {
        var (ready, due) = (Figure(at, "the ready time"), Figure(at + 1, "the due time"));
        if (ready > due && at + 1 < Words.Length)
        {
            Fault($"the ready time {ready} is after the due time {due}");
        }

        return (ready, due);
    }

    public static BadInputException TooLarge(string path, long customers) =>
        new(path, $"has {customers} customers; the most that can be planned is {Limits.Sites}");
}
