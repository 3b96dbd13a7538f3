using System.CommandLine;
using System.Text.Json;
using Dispatch.App.Sheets;
using Dispatch.App.Terminal;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Json;
using Dispatch.Roads;
using Dispatch.Roads.Places;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;

namespace Dispatch.App.Commands;

internal static class ImportCommand
{
    private delegate IReadOnlyList<object> Reader(SheetFile file, ImportOptions options, Screen screen);

    public static Command Create() => new("import", """
        Reads a CSV, XLSX, GeoJSON or JSON file as people save it, and prints it in the scenario's form. All or nothing.
        Example: dispatch import sites branches.xlsx
        """)
    {
        Create("sites", "branches.xlsx --where city=Baku", Sites),
        Create("vehicles", "vans.csv", (file, options, screen) =>
            ImportForms.Of(screen.Told(file.Name, "vehicles", VehicleImport.Read(file, options)))),
        Create("demands", "monday.csv --date 2027-01-04 --to http://127.0.0.1:5080", (file, options, screen) =>
            ImportForms.Of(screen.Told(file.Name, "demands", DemandImport.Read(file, options)))),
    };

    private static IReadOnlyList<object> Sites(SheetFile file, ImportOptions options, Screen screen)
    {
        var sites = screen.Told(file.Name, "sites", SiteImport.Read(file, options));
        screen.Warn(PositionWarnings.OfSites([.. sites.Select(site => new Waypoint(site.Id, site.Position))]));
        return ImportForms.Of(sites);
    }

    private static Command Create(string subject, string example, Reader read)
    {
        var file = new Argument<string>("FILE") { Description = "CSV, XLSX, GeoJSON or JSON." };
        var output = new Option<string>("--out") { Description = "The JSON file to write. [default: standard output]", HelpName = "FILE" };
        var to = new Option<string>("--to") { Description = "Also posts it to the Dispatch at this address.", HelpName = "URL" };
        var token = new Option<string>("--token") { Description = "A dispatcher's token, for --to. [default: DISPATCH_TOKEN]" };
        var preview = new Option<bool>("--preview") { Description = "With --to: tells what would change, and stores nothing." };
        var straight = new Option<bool>("--straight-line")
        {
            Description = "With --to: lets new or moved sites replace the vault's road travel with the estimate.",
        };
        var sheet = new SheetOptions();
        string description = $"Reads {Layout.NounFor(subject)}.\nExample: dispatch import {subject} {example}";
        var command = new Command(subject, description) { file, output, to, token, preview };
        sheet.All.Concat(subject == "sites" ? [straight] : []).ToList().ForEach(command.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            var options = sheet.Read(parsed);
            var screen = Screen.Of(parsed.InvocationConfiguration.Error);
            string path = parsed.GetRequiredValue(file);
            var upload = parsed.GetValue(to) is { } url
                ? new Upload(url, parsed.GetValue(token) ?? Environment.GetEnvironmentVariable("DISPATCH_TOKEN"))
                : null;
            options = upload?.Date is { } date ? options with { Date = ImportOptions.Parse([("date", date)]).Date } : options;
            OutputFile.Check(parsed.GetValue(output), inputs: [path]);
            var items = read(SheetFile.Open(path), options, screen);
            if (upload is not null && items.Count > 0)
            {
                string query =
                    $"?preview={parsed.GetValue(preview)}{(subject == "sites" ? $"&straight-line={parsed.GetValue(straight)}" : "")}";
                Tell(screen, await upload.PostAsync(subject, items, query, cancellation));
            }

            OutputFile.Write(parsed.GetValue(output), stream =>
            {
                JsonSerializer.Serialize(stream, items, JsonOutput.Options);
                stream.WriteByte((byte)'\n');
            });
            return ExitCode.Done;
        });
        return command;
    }

    private static void Tell(Screen screen, JsonElement answer)
    {
        screen.Warn(answer.GetProperty("warnings").Deserialize<InputFault[]>(DomainJson.Options)!);
        screen.Line($"{(answer.GetProperty("stored").GetBoolean() ? "Stored" : "Would store")}: added {answer.GetProperty("added")}, "
            + $"changed {answer.GetProperty("changed")}, unchanged {answer.GetProperty("unchanged")}, removed "
            + $"{answer.GetProperty("removed").GetArrayLength()}.");
    }
}
