using System.CommandLine;
using Dispatch.App.Hosting;
using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;
using Dispatch.Platform.Security;

namespace Dispatch.App.Commands;

internal static class TokenCommand
{
    private const double MostHours = 366 * 24;

    private static readonly Option<string> RoleName =
        new Option<string>("--role") { Description = "What the bearer may do.", Required = true }
            .AcceptOnlyFromAmong([.. Enum.GetValues<Role>().Select(role => role.Name())]);

    private static readonly Option<string?> Subject = new("--subject")
    {
        Description = "Who bears it: a branch's site, a driver's vehicle, or a person's name. [default for a person: the role]",
        HelpName = "ID",
    };

    private static readonly Option<double> Hours = new("--hours")
    {
        Description = "How long it lasts, by the real clock.",
        HelpName = "H",
        DefaultValueFactory = _ => 24,
    };

    public static Command Create()
    {
        var command = new Command("token", """
            Prints a bearer token. It needs only the key under --data, which it makes on first use.
            Example: dispatch token --role driver --vault V --subject van-1
            """) { RoleName, HostOptions.Vault, Subject, Hours, HostOptions.Data };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var role = RoleNames.Parse(parsed.GetValue(RoleName))!.Value;
        string subject = parsed.GetValue(Subject) ?? role switch
        {
            Role.Branch => throw new BadInputException("--subject", "a branch's token needs the id of its site"),
            Role.Driver => throw new BadInputException("--subject", "a driver's token needs the id of its vehicle"),
            _ => role.Name(),
        };
        double hours = parsed.GetValue(Hours) is > 0 and <= MostHours and var given
            ? given
            : throw new BadInputException("--hours", $"must be above 0 and at most {MostHours}, not {parsed.GetValue(Hours)}");

        var caller = new Caller(role, Id("--vault", parsed.GetRequiredValue(HostOptions.Vault)), Id("--subject", subject));
        var keys = new TokenKeys(HostOptions.DataOf(parsed));
        System.Console.WriteLine(await keys.IssueAsync(caller, DateTimeOffset.UtcNow.AddHours(hours), cancellation));
        return ExitCode.Done;
    }

    private static string Id(string option, string id) =>
        InputRules.IdFault(id) is { } fault ? throw new BadInputException(option, fault) : id;
}
