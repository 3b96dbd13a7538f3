using System.CommandLine;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;

namespace Dispatch.Benchmarks;

/// <summary>The arguments that name a generated case.</summary>
internal sealed class CaseOptions
{
    private readonly Argument<string> _kind = new Argument<string>("KIND")
    {
        Description = "cash: collections and nearly full vans. working: the demo's crews, second trips, traffic and costs. "
            + "streets: the default rules, on a map",
    }.AcceptOnlyFromAmong("cash", "working", "streets");

    private readonly Option<int> _sites =
        new Option<int>("--sites") { Description = "With --map, the most to take", DefaultValueFactory = _ => 135 }.AtLeast(1);

    private readonly Option<FileInfo> _map = new Option<FileInfo>("--map")
    {
        Description = "For streets: an .osm.pbf extract, whose banks and cash machines are the sites. [default: the demo's town]",
    }.AcceptExistingOnly();

    private readonly Option<int> _seed = new("--seed") { Description = "Of the sites and their orders", DefaultValueFactory = _ => 1 };

    public void AddTo(Command command)
    {
        command.Add(_kind);
        Array.ForEach<Option>([_sites, _map, _seed], command.Add);
    }

    public Scenario Generate(ParseResult parsed, int days)
    {
        var random = new Random(parsed.GetValue(_seed));
        int sites = parsed.GetValue(_sites);
        return (parsed.GetRequiredValue(_kind), parsed.GetValue(_map)) switch
        {
            ("streets", { } map) => GeneratedCases.Streets(ExtractSites.Of(map.FullName, sites, random), days, random),
            (_, not null) => throw new BadInputException(_map.Name, "is only for the kind streets"),
            ("streets", _) => GeneratedCases.Streets(TownSites.Of(sites, random), days, random),
            ("cash", _) => GeneratedCases.Cash(TownSites.Of(sites, random), days, random),
            _ => GeneratedCases.Working(TownSites.Of(sites, random), days, random),
        };
    }
}
