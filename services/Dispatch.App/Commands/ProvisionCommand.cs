using System.CommandLine;
using Dispatch.App.Hosting;
using Dispatch.App.Postgres;
using Dispatch.App.Provisioning;
using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;

namespace Dispatch.App.Commands;

internal static class ProvisionCommand
{
    private const int ShortestPassword = 16;

    private static readonly Option<string> Public = new("--public")
    {
        Description = "Where to put the public keys and the broker's definitions. Give it to the services as their --data.",
        HelpName = "DIR",
        Required = true,
    };

    public static Command Create()
    {
        var command = new Command("provision", """
            Prepares for running the services apart: gives each a database role and a broker user, named dispatch_SERVICE, with
            the password in Passwords__SERVICE. The user in ConnectionStrings__Postgres must own the database and have CREATEROLE.
            Safe to repeat.
            Example: dispatch provision --data /var/lib/dispatch --public /etc/dispatch
            """) { HostOptions.Data, Public };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var data = HostOptions.DataOf(parsed);
        var open = new DataFolder(parsed.GetRequiredValue(Public));
        var passwords = RunningServices.All.ToDictionary(service => service.Name, service => PasswordOf(service.Name));
        string postgres = HostOptions.Postgres ?? throw new BadInputException("ConnectionStrings__Postgres", "must name the server");
        if (open.Root == data.Root)
        {
            throw new BadInputException(Public.Name, "must not be --data, which holds the private keys");
        }

        await using var store = await Stores.OpenAsync(postgres, data, cancellation);
        await store.PrepareAsync(null, cancellation);
        await DatabaseRoles.CreateAsync(store.Database, passwords, cancellation);
        await new TokenKeys(data).CopyPublicAsync(open, cancellation);
        await new AuditKeys(data).CopyPublicAsync(open, cancellation);
        string definitions = Path.Combine(open.Root, "broker-definitions.json");
        await File.WriteAllTextAsync(definitions, BrokerUsers.Definitions(passwords).ToJsonString(), cancellation);
        await System.Console.Error.WriteLineAsync($"The database roles are ready. Have RabbitMQ load {definitions}.");
        return ExitCode.Done;
    }

    // Letters and digits need no escaping in a connection string, a URL or a Compose file.
    private static string PasswordOf(string service)
    {
        string name = $"Passwords__{char.ToUpperInvariant(service[0])}{service[1..]}";
        return Environment.GetEnvironmentVariable(name) is { Length: >= ShortestPassword } password
            && password.All(char.IsAsciiLetterOrDigit)
            ? password
            : throw new BadInputException(name, $"must be at least {ShortestPassword} letters and digits");
    }
}
