using System.CommandLine;
using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Roads;
using Dispatch.Roads.Places;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;

namespace Dispatch.App.Sheets;

/// <summary>
/// Makes the scenario to plan from a scenario file, from sheets, or from both: a sheet takes the place of the file's own part.
/// </summary>
internal sealed class PlanInput
{
    private readonly Argument<string> _scenario = new("SCENARIO")
    {
        Description = "The scenario file. Spreadsheets replace its parts; with all three, --vault and --time-zone, it can be left out.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _sites = File("--sites", "A spreadsheet of sites: CSV, XLSX, GeoJSON or JSON.");
    private readonly Option<string> _vehicles = File("--vehicles", "A spreadsheet of vans.");
    private readonly Option<string> _demands =
        File("--demands", "A spreadsheet of orders. In --column, --where and --sheet, a prefix picks a file: demands.site=Branch.");
    private readonly Option<string[]> _history = new("--history")
    {
        Description = "A plan file of days already driven. Repeatable.",
        HelpName = "PLAN",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly SheetOptions _sheet = new();
    private readonly VaultOptions _vault = new();
    private readonly RoadOptions _roads = new();
    private readonly CriterionOptions _criteria = new();

    public void AddTo(Command command)
    {
        command.Add(_scenario);
        Option[] options = [_sites, _vehicles, _demands, .. _vault.All, _history, .. _roads.All, .. _criteria.All, .. _sheet.All];
        Array.ForEach(options, command.Add);
    }

    /// <summary>The files that will be read, and so must not be written over.</summary>
    public IEnumerable<string> Files(ParseResult parsed) =>
        new[] { parsed.GetValue(_scenario), parsed.GetValue(_sites), parsed.GetValue(_vehicles), parsed.GetValue(_demands) }
            .OfType<string>().Concat(parsed.GetValue(_history) ?? []).Concat(_criteria.Files(parsed));

    public async Task<(Scenario Scenario, IRoadSource? Roads)> ReadAsync(ParseResult parsed, Screen screen, CancellationToken cancellation)
    {
        RequireEveryPart(parsed);
        List<DayDemands> ownDays = [];
        var scenario = ScenarioFile.Read(parsed.GetValue(_scenario), Parts(parsed, screen) with { OwnDays = ownDays.AddRange });
        if (parsed.GetValue(_demands) is { } path)
        {
            // The sheet replaces demands. A van that the file keeps in on one of its dates still stays in.
            var days = Days(path, _sheet.Read(parsed, "demands"), scenario.Network, screen)
                .Select(day => day with { Vehicles = ownDays.Find(own => own.Date == day.Date)?.Vehicles });
            scenario = scenario with { Days = [.. days] };
        }

        scenario = EarlierPlans.AddTo(scenario, parsed.GetValue(_history) ?? [], screen);
        var network = scenario.Network;
        var places = Waypoint.AllOf(network);
        var points = _criteria.Read(parsed, network, screen);
        var roads = _roads.Open(parsed);
        if (roads is not null)
        {
            network = await RoadOptions.ApplyAsync(roads, network, screen, cancellation);
        }
        else if (network.Travel.Source == TravelSource.StraightLine)
        {
            screen.Warn(PositionWarnings.Of(places));
        }

        network =
            network with { Criteria = [.. network.Criteria, .. points.Select(point => point.ToCriterion(places, roads, cancellation))] };
        return (scenario with { Network = network }, roads);
    }

    private static Option<string> File(string name, string help) => new(name) { Description = help, HelpName = "FILE" };

    private static IReadOnlyList<DayDemands> Days(string path, ImportOptions options, Network network, Screen screen)
    {
        var demands = screen.Told(path, "demands", DemandImport.Read(SheetFile.Open(path), options, network.Sites, network.Money));
        string[] idle = [.. demands.Where(row => row.Demand is { Deliver: 0, Collect: 0 }).Select(row => row.Demand.Site).Distinct()];
        screen.Warn(idle.Length > 0 ? [new(path, $"listed with no cash to move, and visited all the same: {string.Join(", ", idle)}")]
            : []);
        if (demands.Count > 0)
        {
            return DemandImport.Days(demands, path);
        }

        return options.Date is { } date ? [new(date, [])] : throw new BadInputException(path, "has no orders under its header");
    }

    private void RequireEveryPart(ParseResult parsed)
    {
        string[] missing =
        [
            .. ((Option[])[_sites, _vehicles, _demands, .. _vault.Needed]).Where(option => parsed.GetResult(option) is null)
            .Select(option => option.Name),
        ];
        if (parsed.GetValue(_scenario) is null && missing.Length > 0)
        {
            throw new BadInputException("plan", $"needs a SCENARIO file, or else {string.Join(", ", missing)}");
        }

        if (parsed.GetValue(_demands) is null && _sheet.Read(parsed, "demands").Date is not null)
        {
            throw new BadInputException("--date", "applies to a spreadsheet given with --demands; a scenario's own days are all planned");
        }
    }

    private ScenarioParts Parts(ParseResult parsed, Screen screen)
    {
        var zone = _vault.Zone(parsed);
        var sites = Import(_sites, SiteImport.Read, Limits.Sites);
        var vault = _vault.Read(parsed, ref sites, screen);
        return new()
        {
            TimeZone = zone,
            Vault = vault,
            Money = _vault.Money(parsed),
            Sites = sites,
            Warn = screen.Warn,
            Vehicles = Import(_vehicles, VehicleImport.Read, Limits.Vehicles),

            // The demands are read once the sites are known.
            Days = parsed.GetValue(_demands) is null ? null : [],
        };

        IReadOnlyList<T>? Import<T>(Option<string> option, Func<SheetFile, ImportOptions, int, Imported<T>> read, int most)
        {
            string subject = option.Name.TrimStart('-');
            return parsed.GetValue(option) is { } path
                ? screen.Told(path, subject, read(SheetFile.Open(path), _sheet.Read(parsed, subject), most))
                : null;
        }
    }
}
