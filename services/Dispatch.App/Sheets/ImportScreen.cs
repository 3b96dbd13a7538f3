using System.CommandLine;
using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Formats.Scenarios;
using Dispatch.Sheets.Imports;

namespace Dispatch.App.Sheets;

internal static class ImportScreen
{
    /// <summary>Tells how a file was read, so that a wrong guess is seen before a van leaves.</summary>
    public static IReadOnlyList<T> Told<T>(this Screen screen, string file, string subject, Imported<T> imported)
    {
        var renamed = imported.Columns.Select(column => column.Key == column.Value ? column.Key : $"{column.Key} from '{column.Value}'");
        string ignored = imported.IgnoredColumns.Count > 0 ? $"; ignored: {string.Join(", ", imported.IgnoredColumns)}" : "";
        screen.Line($"{file}: {Layout.NounFor(subject)} {imported.Items.Count}; read: {string.Join(", ", renamed)}{ignored}");
        screen.Warn(imported.Warnings);
        return imported.Items;
    }

    /// <summary>Reads a scenario file, and warns on standard error of what its reading leaves out.</summary>
    public static Scenario ReadScenario(this ParseResult parsed, string path) =>
        ScenarioFile.Read(path, new() { Warn = Screen.Of(parsed.InvocationConfiguration.Error).Warn });

    public static void Warn(this Screen screen, IEnumerable<InputFault> warnings)
    {
        foreach (var warning in warnings)
        {
            screen.Line($"Warning: {warning}");
        }
    }
}
