using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.App.Terminal;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;
using Dispatch.Roads.Criteria;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;

namespace Dispatch.App.Sheets;

/// <summary>Criteria from files of points, each given as <c>FILE,setting=value,…</c>.</summary>
internal sealed partial class CriterionOptions
{
    private const string Form = "FILE[,SETTING=VALUE]";

    private readonly Option<string[]> _raises = new("--raises-risk")
    {
        Description =
            "Points that make a link riskier, such as past robberies. Settings: weight, measure (count or nearness), radius (metres), "
            + "name, and where, column, sheet, encoding or lat-lon. Repeatable.",
        HelpName = Form,
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> _lowers = new("--lowers-risk")
    {
        Description = "Points that make a link safer, such as places.csv,where=kind=police. Measured by nearness unless told otherwise.",
        HelpName = Form,
        Arity = ArgumentArity.OneOrMore,
    };

    public Option[] All => [_raises, _lowers];

    public IEnumerable<string> Files(ParseResult parsed) => Given(parsed).Select(given => given.Parts[0]);

    public IReadOnlyList<PointCriterion> Read(ParseResult parsed, Network network, Screen screen)
    {
        var names = network.Criteria.Select(criterion => criterion.Name).ToHashSet();
        return
        [
            .. Given(parsed).Select(given => Read(given.Option, given.Parts, screen)).Select(criterion => names.Add(criterion.Name)
                ? criterion
                : throw new BadInputException($"criterion {criterion.Name}", "has the name of another; give it its own with ,name=NAME")),
        ];
    }

    private IEnumerable<(Option Option, string[] Parts)> Given(ParseResult parsed) =>
        new[] { _raises, _lowers }.SelectMany(option =>
            (parsed.GetValue(option) ?? []).Select(text => ((Option)option, BeforeSetting().Split(text))));

    private PointCriterion Read(Option option, string[] parts, Screen screen)
    {
        bool raises = option == _raises;
        var criterion = new PointCriterion(Path.GetFileNameWithoutExtension(parts[0]), 1, raises, [])
        {
            Measure = raises ? PointMeasure.Count : PointMeasure.Nearness,
        };
        var reading = new List<(string, string)>();
        foreach (var (name, value) in parts[1..].Select(part => part.Split('=', 2)).Select(pair => (pair[0], pair[1])))
        {
            double number = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double given) ? given : double.NaN;
            switch (name, value)
            {
                case ("where" or "column" or "sheet" or "encoding" or "lat-lon", _):
                    reading.Add((name, value));
                    break;
                default:
                    criterion = (name, value) switch
                    {
                        ("name", _) when InputRules.IdFault(value) is null => criterion with { Name = value },
                        ("weight", _) when number is > 0 and <= 1e9 => criterion with { Weight = number },
                        ("radius", _) when number > 0 => criterion with { RadiusMetres = number },
                        ("measure", "count") => criterion with { Measure = PointMeasure.Count },
                        ("measure", "nearness") => criterion with { Measure = PointMeasure.Nearness },
                        _ => throw new BadInputException(
                            option.Name, $"'{name}={value}' is not a setting such as weight=2, radius=800 or measure=nearness"),
                    };
                    break;
            }
        }

        return criterion with
        {
            Points = screen.Told(parts[0], "points", PointImport.Read(SheetFile.Open(parts[0]), ImportOptions.Parse(reading))),
        };
    }

    // Other commas belong to the file's name, or to a value.
    [GeneratedRegex(",(?=(?:[a-z]+|lat-lon)=)")]
    private static partial Regex BeforeSetting();
}
