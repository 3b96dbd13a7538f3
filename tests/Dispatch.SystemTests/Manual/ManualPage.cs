using System.Text.RegularExpressions;

namespace Dispatch.SystemTests;

/// <summary>The commands of the README or of a page under docs.</summary>
internal sealed partial record ManualPage(string Name)
{
    public static IEnumerable<ManualPage> All => Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Repository.Root, path)).Append("README.md").Append("samples/README.md")
        .Select(name => new ManualPage(name));

    public string Text => File.ReadAllText(Repository.PathOf(Name));

    /// <summary>Its blocks of shell commands, less those that build, install or need a container engine.</summary>
    public IEnumerable<string> Blocks =>
        Block().Matches(Text).Select(block => block.Groups[1].Value).Where(block => !Heavy().IsMatch(block));

    /// <summary>Each line of code that starts with <c>dispatch</c>, up to the shell's own part of it.</summary>
    public IEnumerable<string> DispatchLines =>
        DispatchLine().Matches(Text.Replace("\\\n", "", StringComparison.Ordinal)).Select(line => line.Groups[1].Value);

    [GeneratedRegex(@"^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^(dotnet|docker|git|sudo|bash|infra/|Dispatch\.Benchmarks)", RegexOptions.Multiline)]
    private static partial Regex Heavy();

    [GeneratedRegex(@"(?:^ *|\$\(|\| )dispatch ([^#<>&|)\n]+)", RegexOptions.Multiline)]
    private static partial Regex DispatchLine();
}
