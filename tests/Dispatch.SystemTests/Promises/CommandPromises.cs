using System.CommandLine;
using System.CommandLine.Completions;

namespace Dispatch.SystemTests;

/// <summary>Spells out a command and those below it as promises.</summary>
internal static class CommandPromises
{
    public static IEnumerable<Promise> Of(Command command, string line = "dispatch") =>
    [
        new(line, "is a command"),
        .. command.Arguments.Index().SelectMany(argument => Of(line, argument.Index + 1, argument.Item)),
        .. command.Options.SelectMany(option => Of(line, option)),
        .. command.Subcommands.SelectMany(below => Of(below, $"{line} {below.Name}")),
    ];

    private static IEnumerable<Promise> Of(string line, int place, Argument argument) =>
    [
        .. Values(argument.ValueType, argument.Arity).Select(fact => new Promise($"{line} argument {place}", fact)),
        .. argument.Arity.MinimumNumberOfValues > 0 ? [new(line, $"requires argument {place}")] : Array.Empty<Promise>(),
    ];

    private static IEnumerable<Promise> Of(string line, Option option)
    {
        string[] facts =
        [
            .. Values(option.ValueType, option.Arity),
            .. option.Aliases.Where(alias => alias.StartsWith('-')).Select(alias => $"is also {alias}"),
            .. option.GetCompletions(CompletionContext.Empty).Where(_ => option.Arity.MinimumNumberOfValues > 0)
                .Select(choice => $"may be {choice.Label}"),
        ];
        return facts.Select(fact => new Promise($"{line} {option.Name}", fact))
            .Concat(option.Required ? [new(line, $"requires {option.Name}")] : []);
    }

    private static string[] Values(Type type, ArgumentArity arity)
    {
        string kind = (type.GetElementType() ?? Nullable.GetUnderlyingType(type) ?? type) switch
        {
            var value when value == typeof(bool) || arity.MaximumNumberOfValues == 0 => "is a switch",
            var value when value == typeof(int) || value == typeof(long) => "takes a whole number",
            var value when value == typeof(double) => "takes a number",
            _ => "takes text",
        };
        return arity.MaximumNumberOfValues > 1 ? [kind, "takes several"] : [kind];
    }
}
