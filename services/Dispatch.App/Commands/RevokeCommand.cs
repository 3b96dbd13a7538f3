using System.CommandLine;
using Dispatch.App.Hosting;
using Dispatch.Domain.Input;
using Dispatch.Platform.Security;

namespace Dispatch.App.Commands;

internal static class RevokeCommand
{
    private static readonly Option<string?> Token = new("--token") { Description = "The token; '-' reads it from standard input." };
    private static readonly Option<string?> Vault = new("--vault") { Description = "The subject's vault.", HelpName = "ID" };
    private static readonly Option<string?> Subject =
        new("--subject") { Description = "Revoke all that it was issued so far.", HelpName = "ID" };

    public static Command Create()
    {
        var command = new Command("revoke", """
            Revokes one token, or every token of one person, branch or van. Once it returns, every service refuses them.
            Example: dispatch revoke --vault V --subject van-1
            """) { Token, Vault, Subject, HostOptions.Data };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string? text = parsed.GetValue(Token);
        string? vault = parsed.GetValue(Vault);
        string? subject = parsed.GetValue(Subject);
        var token = (text, vault, subject) switch
        {
            (null, not null, not null) => null,
            (not null, null, null) => Revocations.Read(text == "-" ? await System.Console.In.ReadToEndAsync(cancellation) : text),
            _ => throw new BadInputException(Token.Name, "give either a token, or both --vault and --subject"),
        };
        await using var store = await HostOptions.OpenExistingAsync(parsed, cancellation);
        var revocations = new Revocations(store.Database);
        await (token is null ? revocations.RevokeAsync(vault!, subject!, cancellation) : revocations.RevokeAsync(token, cancellation));
        await System.Console.Error.WriteLineAsync("Revoked.");
    }
}
