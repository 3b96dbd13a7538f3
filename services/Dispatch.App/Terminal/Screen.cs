using Spectre.Console;

namespace Dispatch.App.Terminal;

/// <summary>Tables and progress for a person: drawn on a terminal, plain lines when piped or when NO_COLOR is set.</summary>
internal sealed class Screen(TextWriter writer, bool rich)
{
    public static Screen Of(TextWriter writer)
    {
        bool terminal = (writer == System.Console.Error && !System.Console.IsErrorRedirected)
            || (writer == System.Console.Out && !System.Console.IsOutputRedirected);
        bool plain =
            Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 } || Environment.GetEnvironmentVariable("TERM") == "dumb";
        return new(writer, terminal && !plain);
    }

    public void Line(string text) => writer.WriteLine(Harmless(text));

    /// <summary>The first column is set left, and the figures right.</summary>
    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        List<string[]> lines = [headings, .. rows.Select(row => Array.ConvertAll(row, Harmless))];
        if (!rich)
        {
            int[] widths = [.. headings.Select((_, column) => lines.Max(line => line[column].Length))];
            lines.ForEach(line => writer.WriteLine(
                string.Join("  ", line.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])))));
            return;
        }

        var table = new Table().RoundedBorder().BorderColor(Color.Grey);
        foreach (var (column, heading) in headings.Index())
        {
            var bold = new Text(heading, new Style(decoration: Decoration.Bold));
            table.AddColumn(new TableColumn(bold) { Alignment = column == 0 ? Justify.Left : Justify.Right });
        }

        lines.Skip(1).ToList().ForEach(line => table.AddRow(line.Select(cell => new Text(cell))));
        Terminal().Write(table);
    }

    /// <summary>Runs work that reports where it stands: beside a spinner, or a line at a time.</summary>
    public T Working<T>(string first, Func<Action<string>, T> work)
    {
        if (rich)
        {
            return Terminal().Status().Start(Markup.Escape(first), status => work(text => status.Status(Markup.Escape(Harmless(text)))));
        }

        Line(first);
        return work(Line);
    }

    // Ids and names are users' text, which must not steer the terminal.
    private static string Harmless(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    private IAnsiConsole Terminal() =>
        AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes });
}
