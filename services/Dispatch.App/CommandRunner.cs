using System.CommandLine;
using System.CommandLine.Parsing;
using Dispatch.Domain.Input;

namespace Dispatch.App;

/// <summary>Runs a command, and turns whatever stops it into a message and an exit code.</summary>
internal static class CommandRunner
{
    // Long enough to write the best plan so far, or to stop the services and their database.
    private static readonly TimeSpan GraceAfterCtrlC = TimeSpan.FromSeconds(60);

    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Refuse([.. parsed.Errors.Select(error => error.Message), $"See '{Line(parsed.CommandResult)} --help'."],
                ExitCode.BadInput);
        }

        try
        {
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = GraceAfterCtrlC });
        }
        catch (BadInputException bad)
        {
            return Refuse(bad.Faults.Select(fault => fault.ToString()), ExitCode.BadInput);
        }
        catch (OperationCanceledException)
        {
            return Refuse(["Stopped."], ExitCode.Failed);
        }
        catch (Exception failure)
        {
            bool traced = Environment.GetEnvironmentVariable("DISPATCH_TRACE") is { Length: > 0 };
            return Refuse([traced ? failure.ToString() : failure.Message], ExitCode.Failed);
        }
    }

    private static string Line(CommandResult result) =>
        result.Parent is CommandResult above ? $"{Line(above)} {result.Command.Name}" : "dispatch";

    private static int Refuse(IEnumerable<string> lines, int exitCode)
    {
        foreach (string line in lines)
        {
            System.Console.Error.WriteLine($"dispatch: {line}");
        }

        return exitCode;
    }
}
