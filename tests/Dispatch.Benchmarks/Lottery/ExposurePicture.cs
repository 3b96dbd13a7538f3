using System.Xml.Linq;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Charts;
using Dispatch.Roads;
using Dispatch.Roads.Geometry;

namespace Dispatch.Benchmarks;

/// <summary>Two maps on one scale of colours: what a robber can expect at each kerb and street, of a known plan and of a lottery.</summary>
internal sealed class ExposurePicture
{
    private const int MapSide = 410;
    private const int Margin = 16;
    private const int HeadHeight = 60;
    private const int FootHeight = 66;
    private const int Width = (2 * MapSide) + (3 * Margin);
    private const int LegendStep = 72;
    private const double DotsPerPixel = 1.5;
    private const double MarginMetres = 900;
    private const string RoadsId = "roads";

    // From the least take to the greatest. Lines also thicken, so that the order does not rest on colour alone.
    private static readonly string[] Colours = ["#a9d3ee", "#4fa3c7", "#f2b134", "#e8702a", "#c81e3a", "#4a0d3b"];

    private readonly Network _network;
    private readonly Exposure _shortest;
    private readonly Exposure _lottery;
    private readonly Box _box;
    private readonly MapFrame _frame;

    // The least take of each colour but the first. Each is twice the one before.
    private readonly double[] _thresholds;

    public ExposurePicture(Network network, Exposure shortest, Exposure lottery)
    {
        _network = network;
        _shortest = shortest;
        _lottery = lottery;
        _box = Box.Around([.. Enumerable.Range(0, network.Places).Select(network.PositionAt)], MarginMetres);
        _frame = new(_box, (int)(DotsPerPixel * MapSide));
        double top = RoundedDown(shortest.Kerbs().Max(kerb => kerb.Take));
        _thresholds = [top / 16, top / 8, top / 4, top / 2, top];
    }

    private double MapWidth => _frame.FarCorner.X / DotsPerPixel;

    private double MapHeight => _frame.FarCorner.Y / DotsPerPixel;

    public string ToSvg()
    {
        double foot = HeadHeight + MapHeight;
        var picture = Svg.Picture("What a robber can expect of the shortest plan and of the lottery", Width, (int)foot + FootHeight);
        var map = _network.Streets as RoadMap;
        picture.Add(Parent(Svg.Element("defs"), MainRoads(map)));
        picture.Add(Panel("The shortest plan, which the robbers know", _shortest, Margin));
        picture.Add(Panel($"Dispatch's lottery of {_lottery.Plans} plans", _lottery, MapSide + (2 * Margin)));
        picture.Add(Legend(foot + 24));
        picture.Add(Svg.Text(map?.Attribution ?? "", Width - Margin, foot + 52, "end", ("fill", Svg.Muted), ("font-size", 11)));
        return picture.ToString(SaveOptions.DisableFormatting);
    }

    // To one significant digit.
    private static double RoundedDown(double amount)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(amount)));
        return unit * Math.Floor(amount / unit);
    }

    private static XElement Parent(XElement element, params object[] children)
    {
        element.Add(children);
        return element;
    }

    private int LevelOf(double take) => _thresholds.Count(threshold => take >= threshold);

    private XElement MainRoads(RoadMap? map)
    {
        var roads = (map?.Streets(_box, toleranceMetres: _frame.MetresPerDot) ?? []).Where(road => road.Class <= RoadClass.Tertiary);
        string path = _frame.PathOf(roads.SelectMany(road => road.Shape.Zip(road.Shape.Skip(1))));
        return Svg.Element("path", ("id", RoadsId), ("d", path), ("stroke", "#d9dde2"));
    }

    private IEnumerable<XElement> Panel(string title, Exposure exposure, double left)
    {
        string figures = $"Ambush loss {1000 * Math.Round(exposure.Figures.Loss / 1000):N0}, over {exposure.MeanMetres / 1000:N0} km";
        yield return Svg.Text(title, left, 26, "start", ("fill", Svg.Ink), ("font-size", 16), ("font-weight", 600));
        yield return Svg.Text(figures, left, 47, "start", ("fill", Svg.Ink), ("font-size", 14));
        var corner = _frame.FarCorner;
        var map = Svg.Element(
            "svg", ("x", left), ("y", HeadHeight), ("width", MapWidth), ("height", MapHeight), ("viewBox", $"0 0 {corner.X} {corner.Y}"),
            ("fill", "none"), ("stroke-linecap", "round"), ("stroke-linejoin", "round"));
        map.Add(Svg.Element("rect", ("width", corner.X), ("height", corner.Y), ("fill", "#f8f9fa")));
        map.Add(Svg.Element("use", ("href", $"#{RoadsId}")), Streets(exposure), Kerbs(exposure), Vault());
        yield return map;
    }

    private IEnumerable<XElement> Streets(Exposure exposure) =>
        from street in exposure.Streets()
        group (street.Piece.One.Position, street.Piece.Other.Position) by LevelOf(street.Take) into level
        orderby level.Key
        select Svg.Element("path", ("d", _frame.PathOf(level)), ("stroke", Colours[level.Key]), ("stroke-width", 1.4 + (0.6 * level.Key)));

    private IEnumerable<XElement> Kerbs(Exposure exposure) =>
        from kerb in exposure.Kerbs()
        orderby kerb.Take
        let at = _frame.At(kerb.Site)
        select Svg.Element("circle", ("cx", at.X), ("cy", at.Y), ("r", 5.5), ("fill", Colours[LevelOf(kerb.Take)]), ("stroke", Svg.Ink));

    private IEnumerable<XElement> Vault()
    {
        var at = _frame.At(_network.Vault.Position);
        double guarded = _network.Vault.GuardedMetres / _frame.MetresPerDot;
        yield return Svg.Element("circle", ("cx", at.X), ("cy", at.Y), ("r", guarded), ("stroke", Svg.Ink), ("stroke-dasharray", "2 3"));
        yield return Svg.Element("rect", ("x", at.X - 6), ("y", at.Y - 6), ("width", 12), ("height", 12), ("fill", Svg.Ink));
    }

    private IEnumerable<XElement> Legend(double top)
    {
        string meaning = $"What a robber can expect in the best {_network.Rules.WatchMinutes} minutes at a kerb (●) or in a street (━). "
            + "The black square is the vault.";
        yield return Svg.Text(meaning, Margin, top, "start", ("fill", Svg.Ink), ("font-size", 13));
        foreach (var (level, colour) in Colours.Index())
        {
            double left = Margin + (level * LegendStep);
            yield return Svg.Element("rect", ("x", left), ("y", top + 8), ("width", LegendStep), ("height", 8), ("fill", colour));
            yield return Svg.Text($"{(level == 0 ? 0 : _thresholds[level - 1]):N0}", left, top + 30, "start", ("fill", Svg.Ink));
        }
    }
}
