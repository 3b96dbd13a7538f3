using System.CommandLine;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Dispatch.Api.Reasons;
using Dispatch.App.Commands;

namespace Dispatch.SystemTests;

public sealed partial class ManualTests
{
    [Theory]
    [InlineData("using/first-plan", "reference/commands", "reference/model")]
    [InlineData("reference/api", "reference/files", "running/security", "reference/audit", "running/monitoring", "running/backup")]
    public Task These_pages_run_as_written_one_after_the_other(params string[] pages) =>
        Shell.RunAsync(pages.SelectMany(page => new ManualPage($"docs/{page}.md").Blocks));

    [Fact]
    public void Every_command_in_the_manual_parses() =>
        ManualPage.All.SelectMany(page => page.DispatchLines.SelectMany(line => Faults(line).Select(fault => $"{page.Name}: {fault}")))
            .ShouldBeEmpty();

    [Fact]
    public void Every_command_s_help_has_an_example_of_it_that_parses_and_explains_each_option()
    {
        foreach (var (line, command) in Below("", DispatchCommand.Create()))
        {
            string[] examples = command.Description.ReplaceLineEndings(" ").Split("Example: dispatch ")[1..];
            examples.ShouldNotBeEmpty(line);
            examples.ShouldAllBe(example => $"{example} ".StartsWith(line, StringComparison.Ordinal));
            examples.SelectMany(Faults).ShouldBeEmpty();
            command.Options.Concat<Symbol>(command.Arguments).ShouldAllBe(symbol => !string.IsNullOrEmpty(symbol.Description), line);
        }
    }

    [Fact]
    public void Every_command_and_every_package_is_in_the_manual()
    {
        var (commands, licences) = (new ManualPage("docs/reference/commands.md").Text, new ManualPage("docs/reference/licences.md").Text);

        DispatchCommand.Create().Subcommands.Select(command => command.Name).ShouldAllBe(name => commands.Contains($"`{name}`"));
        XDocument.Load(Repository.PathOf("Directory.Packages.props")).Descendants("PackageVersion")
            .Select(package => package.Attribute("Include").Value).ShouldAllBe(name => licences.Contains(name));
    }

    // The codes are promised, and the OpenAPI document does not list them.
    [Fact]
    public void The_errors_codes_in_the_manual_are_those_that_the_services_give()
    {
        string[] folders = ["services", "shared"];
        string source = string.Concat(folders
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories))
            .Select(File.ReadAllText));
        var refusingClasses = RefusingClass().Matches(source).Select(name => name.Groups[1].Value).ToHashSet();
        var given = ReasonCatalogue.Homes.Where(home => refusingClasses.Contains(home.DeclaringType.Name))
            .Select(home => ReasonCatalogue.WithDefaultValues(home).Kind())
            .Concat(GivenCode().Matches(source).Select(code => code.Groups[1].Value));
        var listed = ListedCodes().Matches(new ManualPage("docs/reference/api.md").Text)
            .SelectMany(row => row.Groups[1].Captures).Select(code => code.Value);

        given.Distinct().ShouldBe(listed.Distinct(), ignoreOrder: true);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => (
        from page in ManualPage.All
        from link in Link().Matches(page.Text)
        let target = link.Groups[1].Length == 0 ? page.Name : Path.Combine(Path.GetDirectoryName(page.Name), link.Groups[1].Value)
        where !Path.Exists(Repository.PathOf(target)) || (link.Groups[2].Success && !Anchors(new(target)).Contains(link.Groups[2].Value))
        select $"{page.Name}: {link.Value}").ShouldBeEmpty();

    private static IEnumerable<string> Faults(string line) =>
        DispatchCommand.Create().Parse(line).Errors.Select(error => $"dispatch {line}: {error.Message}");

    private static IEnumerable<(string Line, Command Command)> Below(string line, Command command) =>
        command.Subcommands.SelectMany(below => Below($"{line}{below.Name} ", below)).Prepend((line, command));

    private static IEnumerable<string> Anchors(ManualPage page) => page.Text.Split('\n').Where(line => line.StartsWith('#'))
        .Select(heading => string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-')
            .Where(letter => char.IsLetterOrDigit(letter) || letter == '-')));

    [GeneratedRegex(@"\]\(([^):#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"Refusal\.\w+\(\s*(Why\w+)\.")]
    private static partial Regex RefusingClass();

    [GeneratedRegex(@"(?:\(RefusalKind\.\w+,|\bProblem\(\s*[\w.]+,|""code"",|""code""\] =)\s*""([a-z-]+)""")]
    private static partial Regex GivenCode();

    [GeneratedRegex(@"^\| \d{3}[\d, ]*\|(?:,? `([a-z-]+)`)+", RegexOptions.Multiline)]
    private static partial Regex ListedCodes();
}
