using System.CommandLine;
using Dispatch.App.Hosting;
using Dispatch.Domain.Input;
using Dispatch.Platform.Bus;

namespace Dispatch.App.Commands;

internal static class ParkedCommand
{
    private static readonly Argument<string> Which = new("ID") { Description = "A parked message's id, or 'all'." };

    public static Command Create()
    {
        var list =
            new Command("list", "Prints each parked message's id, queue and failure.\nExample: dispatch parked list") { HostOptions.Data };
        list.SetAction(ListAsync);
        return new("parked", "Shows and retries the messages that kept failing.\nExample: dispatch parked retry all")
        {
            list,
            Change(
                "retry", "Has the message's service take it again.", (parked, id, cancellation) => parked.ReleaseAsync(id, cancellation)),
            Change("drop", "Deletes the message for good.", (parked, id, cancellation) => parked.DropAsync(id, cancellation)),
        };
    }

    private static async Task ListAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var store = await HostOptions.OpenExistingAsync(parsed, cancellation);
        var messages = await new ParkedMessages(store.Database).ListAsync(cancellation);
        messages.ForEach(message => System.Console.WriteLine(
            $"{message.Id}  {message.ParkedAt:u}  {message.Queue}  {message.Failure}{(message.Released ? "  (being retried)" : "")}"));
        await System.Console.Error.WriteLineAsync($"Parked messages: {messages.Count}.");
    }

    private static Command Change(string name, string description, Func<ParkedMessages, Guid, CancellationToken, Task> change)
    {
        var command = new Command(name, $"{description}\nExample: dispatch parked {name} all") { Which, HostOptions.Data };
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var store = await HostOptions.OpenExistingAsync(parsed, cancellation);
            var parked = new ParkedMessages(store.Database);
            string which = parsed.GetRequiredValue(Which).ToLowerInvariant();
            var chosen = (await parked.ListAsync(cancellation)).FindAll(message => which == "all" || $"{message.Id}" == which);
            foreach (var message in chosen.Count > 0 || which == "all" ? chosen
                : throw new BadInputException("ID", $"'{which}' is not parked"))
            {
                await change(parked, message.Id, cancellation);
                System.Console.WriteLine(message.Id);
            }
        });
        return command;
    }
}
