using System.CommandLine;
using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Formats.Scenarios;

namespace Dispatch.App.Commands;

internal static class SawCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("SCENARIO") { Description = "The scenario file." };
        var from =
            new Argument<string?>("FROM") { Description = "The vault or site that the link leaves.", Arity = ArgumentArity.ZeroOrOne };
        var to = new Argument<string?>("TO") { Description = "The one it reaches.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("saw", """
            Explains a link's chance that a robbery succeeds, criterion by criterion, and warns of criteria that are constant or have gaps.
            With no link, it gives only the warnings.
            Example: dispatch saw scenario.json V B001
            """) { file, from, to };
        command.SetAction(parsed =>
        {
            var network = ScenarioFile.Read(parsed.GetRequiredValue(file)).Network;
            var screen = Screen.Of(parsed.InvocationConfiguration.Output);
            var warnings = SawReport.Warnings(network);
            if (parsed.GetValue(from) is { } first)
            {
                Explain(screen, network, LinkBetween(network, first, parsed.GetValue(to)));
            }
            else if (warnings.Count == 0)
            {
                screen.Line($"No warnings; criteria: {network.Criteria.Count}.");
            }

            foreach (var warning in warnings)
            {
                screen.Line($"Warning: {warning}.");
            }
        });
        return command;
    }

    private static Link LinkBetween(Network network, string from, string? to)
    {
        var link =
            new Link(PlaceOf("FROM", from), PlaceOf("TO", to ?? throw new BadInputException("TO", "is missing: a link has two ends")));
        return link.From != link.To ? link : throw new BadInputException("TO", "is the same place as FROM");

        int PlaceOf(string argument, string id) =>
            network.PlaceOf(id) ?? throw new BadInputException(argument, $"'{id}' is neither the vault nor a site");
    }

    private static void Explain(Screen screen, Network network, Link link)
    {
        var saw = new Saw(network);
        screen.Line(
            $"From {network.IdAt(link.From)} to {network.IdAt(link.To)} a robbery succeeds with a chance of {saw.Success(link):0.000}"
            + (network.Travel.HasRoad(link.From, link.To) ? "." : ", but there is no road."));
        var shares = SawReport.Explain(network, saw, link);
        if (shares.Count == 0)
        {
            screen.Line("No criterion has any weight, so every link counts alike.");
            return;
        }

        screen.Table(
            ["Criterion", "Weight", "Adds", "Share of the chance"],
            shares.Select(
                share => new[] { share.Criterion, $"{share.Weight:0.000}", $"{share.Contribution:0.000}", $"{100 * share.Share:0.0}%" }));
    }
}
