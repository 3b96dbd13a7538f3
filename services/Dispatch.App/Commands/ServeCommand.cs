using System.CommandLine;
using Dispatch.App.Hosting;
using Dispatch.App.Postgres;
using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Time;

namespace Dispatch.App.Commands;

internal static class ServeCommand
{
    private static readonly Option<double> Seconds = HostOptions.Seconds(usual: 10);

    private static readonly Option<string[]> Only = new("--only")
    {
        Description = $"Run only these, over RabbitMQ: {string.Join(", ", RunningServices.All.Select(service => service.Name))}.",
        HelpName = "SERVICE",
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<string?> Clock = new("--clock")
    {
        Description = "Rehearse: the services' clock runs on from this moment. A real store refuses it.",
        HelpName = "INSTANT",
    };

    private static readonly Option<int> Workers = new("--workers")
    {
        Description = "How many searches Risk orders in each round. Set it to the number of Optimization processes.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private static readonly Option<int> Threads = new("--threads")
    {
        Description = "Threads of one search in this process.",
        HelpName = "T",
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };

    public static Command Create()
    {
        var command = new Command("serve", """
            Runs the services until Ctrl+C. ConnectionStrings__Postgres and ConnectionStrings__RabbitMq name real servers;
            without them it runs a private PostgreSQL under --data and an in-process bus.
            Example: dispatch serve --data /var/lib/dispatch --seconds 30
            """) { HostOptions.Data, HostOptions.Urls, Seconds, Only, Clock, Workers, Threads };
        MapOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var data = HostOptions.DataOf(parsed);
        var rabbitMq = HostOptions.RabbitMq;
        var start = HostOptions.MomentOf(parsed, Clock);
        var urls = HostOptions.UrlsOf(parsed) ?? [HostOptions.UsualUrl];
        var budget = HostOptions.BudgetOf(parsed, Seconds);
        var hosted = Hosted(parsed.GetValue(Only) ?? [], rabbitMq);
        var workers = Count(parsed, Workers);
        var threads = Count(parsed, Threads);

        var console = MapOptions.ConsoleOf(parsed);
        var roads = MapOptions.RoadsOf(parsed);
        var key = await new TokenKeys(data).PublicKeyAsync(cancellation);
        await using var store = await Stores.OpenAsync(HostOptions.Postgres, data, cancellation);
        var clock = await store.PrepareAsync(start, cancellation);
        if (clock is RehearsalClock)
        {
            await System.Console.Error.WriteLineAsync($"This store is a rehearsal. Its clock runs on from {clock.GetCurrentInstant()}.");
        }

        var settings = new HostSettings(store, rabbitMq, clock, key, urls, budget)
        {
            Workers = workers,
            Threads = threads,
            AuditKeys = new(data),
        };
        await using var services = await RunningServices.StartAsync(settings, hosted, cancellation, console, roads: roads);
        string? firstRun = await services.OfferFirstRunAsync(cancellation);
        await System.Console.Error.WriteLineAsync(
            $"Serving {string.Join(", ", hosted.Select(service => service.Name))} at {string.Join(" and ", services.Urls)}");
        if (firstRun is not null)
        {
            await System.Console.Error.WriteLineAsync($"This store is empty. To set it up, open this address. It works once: {firstRun}");
        }

        await services.WaitAsync(cancellation);
        return ExitCode.Done;
    }

    private static List<IDispatchService> Hosted(string[] only, Uri? rabbitMq)
    {
        string[] names = [.. only.SelectMany(name => name.ToLowerInvariant().Split(','))];
        if (names.Except(RunningServices.All.Select(service => service.Name)).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException(
                "--only", $"'{unknown}' is not one of {string.Join(", ", RunningServices.All.Select(service => service.Name))}");
        }

        var hosted = RunningServices.All.Where(service => names.Length == 0 || names.Contains(service.Name)).ToList();
        return hosted.Count == RunningServices.All.Count || rabbitMq is not null
            ? hosted
            : throw new BadInputException("--only", "services in separate processes need a broker. Set ConnectionStrings__RabbitMq.");
    }

    private static int Count(ParseResult parsed, Option<int> option) => parsed.GetValue(option) is >= 1 and <= 1024 and var count
        ? count
        : throw new BadInputException(option.Name, $"must be from 1 to 1024, not {parsed.GetValue(option)}");
}
