using System.CommandLine;
using Dispatch.Sheets.Imports;

namespace Dispatch.App.Sheets;

/// <summary>The options that say how a sheet is read.</summary>
internal sealed class SheetOptions
{
    private static readonly string[] Subjects = ["sites", "demands", "vehicles"];

    private readonly Dictionary<string, Option<string[]>> _options = ImportOptions.Described.ToDictionary(
        option => option.Name,
        option => new Option<string[]>($"--{option.Name}")
        {
            Description = option.Help,
            HelpName = option.Form,
            Arity = ArgumentArity.OneOrMore,
        });

    public IEnumerable<Option> All => _options.Values;

    public ImportOptions Read(ParseResult parsed) => ImportOptions.Parse(Given(parsed));

    /// <summary>For a command that reads several files. A value such as <c>demands.kind=bank</c> is for one of them alone.</summary>
    public ImportOptions Read(ParseResult parsed, string subject) => ImportOptions.Parse(
        from option in Given(parsed)
        let named = Subjects.FirstOrDefault(other => option.Value.StartsWith($"{other}.", StringComparison.Ordinal))
        where (named ?? UsualSubject(option.Name, option.Value) ?? subject) == subject
        select (option.Name, named is null ? option.Value : option.Value[(named.Length + 1)..]));

    // Null for an option that holds for every file.
    private static string? UsualSubject(string name, string value) => name switch
    {
        "where" or "sheet" => Subjects[0],
        "type" => DemandImport.Subject,
        "column" => Subjects.FirstOrDefault(subject =>
            ImportForms.FieldsOf(subject).Contains(value.Split('=')[0], StringComparer.OrdinalIgnoreCase), Subjects[0]),
        _ => null,
    };

    private IEnumerable<(string Name, string Value)> Given(ParseResult parsed) =>
        _options.SelectMany(option => (parsed.GetValue(option.Value) ?? []).Select(value => (option.Key, value)));
}
